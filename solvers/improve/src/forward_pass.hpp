#pragma once

// Times solutions that differ little from one that is kept.
//
// A visit that cannot apply yet waits, and goes in as soon as it can, so almost any order is a solution. A
// pass starts from a snapshot just before the first difference. After the last difference the kept chains of
// blockers still hold, so a delay there shows at once how late the plan will end. Most trials are bad, and so
// cost little more than the stretch that they change.

#include "floor.hpp"

namespace weft::improve {

class ForwardPass {
 public:
  explicit ForwardPass(const Sketch& sketch);

  /// Nothing where some visit never applies, the plan would end after `give_up`, or nothing differs.
  std::optional<Score> run(const Solution& solution, Time give_up = Time::limit());
  /// Keeps the solution of the last run, which had a score, with its turns in the order of their taking.
  void keep(const Solution& solution);

  const Solution& kept() const { return kept_; }
  const Turns& kept_turns() const { return kept_turns_; }

 private:
  struct Stretch {
    std::size_t first = 0;
    std::size_t end = 0;
  };

  Stretch difference(const Solution& solution) const;
  void take(GroupId id, const Solution& solution);
  void take_waiting(const Solution& solution);

  std::size_t stride_ = 0;  ///< Turns between snapshots.
  Floor floor_;
  Turns turns_;
  std::size_t resumed_at_ = 0;
  std::vector<Floor> snapshots_;
  std::vector<GroupId> waiting_;

  Solution kept_;
  Turns kept_turns_;
  std::vector<Floor> kept_snapshots_;
  IdVector<TurnId, Time>
      reach_;  ///< The last end among the kept turns that wait for each, however indirectly.
};

}  // namespace weft::improve
