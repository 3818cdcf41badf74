#pragma once

#include <optional>

#include <weft/htn/sequence.hpp>
#include <weft/placement/schedule.hpp>

namespace weft::scheduling {

/// Where requests are placed: on timelines or, if the model has no time, in a plain sequence.
class Board {
 public:
  Board(const Model& model, const plugin::Plugins& plugins);
  explicit Board(std::unique_ptr<placement::Schedule> schedule) : schedule_(std::move(schedule)) {}

  std::optional<Refusal> place(RequestId request, const placement::Settings& settings);
  Plan plan() const;
  /// The makespan or, in a sequence, a unit for each action.
  Time length() const;

  /// Null on timelines.
  htn::Sequence* sequence() { return sequence_ ? &*sequence_ : nullptr; }
  /// Null for a plain sequence.
  placement::Schedule* schedule() { return schedule_.get(); }

 private:
  std::optional<htn::Sequence> sequence_;
  std::unique_ptr<placement::Schedule> schedule_;
};

}  // namespace weft::scheduling
