#pragma once

#include <memory>
#include <optional>

#include <weft/scheduler/scheduler.hpp>

#include "batch.hpp"
#include "split.hpp"

namespace weft::scheduling {

/// What stays the same for the life of a scheduler, and is shared with its improvements.
struct Setting {
  Model model;
  plugin::Plugins plugins;
};

/// The plan for a problem's own requests, while nothing has happened yet.
class Offline {
 public:
  explicit Offline(const Setting& setting);

  void plan_all(const SearchOptions& options);
  Progress improve(SearchOptions options);
  Plan plan() const;
  /// Its requests as jobs. One that has no place on timelines is in standby, or has failed if it is
  /// impossible.
  Ledger hand_over() &&;

 private:
  void clear();
  bool plan_in_parts(SearchOptions options);

  const Setting& setting_;
  std::optional<Split> split_;  ///< If there is one, the outcome is in its terms.
  Outcome outcome_;
};

}  // namespace weft::scheduling
