#pragma once

#include <weft/htn/restarts.hpp>

#include "plain_world.hpp"

namespace weft::htn {

/// One search over a plain state of its own, which can be run a slice at a time.
class Lane {
 public:
  Lane(const PlainWorld::Setup& setup, RequestId request, const Budget& budget, Restarts::Policy policy);

  /// True once it has a plan.
  bool advance(std::size_t steps);
  Restarts::Verdict verdict() const { return verdict_; }

  /// Adds the actions and the tree of its plan, all at one time.
  void export_to(Plan& plan, Time time) const;
  Values values() const { return world_.values(); }

 private:
  const Hierarchy& hierarchy_;
  const Cells& cells_;
  RequestId request_;
  Trail trail_;
  Tree tree_;
  PlainWorld world_;
  Restarts restarts_;
  Restarts::Verdict verdict_ = Restarts::Verdict::again;
  std::optional<Search> search_;
};

}  // namespace weft::htn
