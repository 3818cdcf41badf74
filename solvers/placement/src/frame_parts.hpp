#pragma once

#include <map>

#include <weft/placement/frame.hpp>

#include "partial_plan.hpp"

namespace weft::placement {

struct Frame::Parts {
  Parts(const Model& original, const plugin::Plugins& plugins, const Ledger& ledger);

  /// No id where the frame has no such action.
  StepIndex find(ActionNumber action) const;
  template <class Test>
  std::vector<Due> list(const Test& test) const;
  bool is_ready(const Step& step) const;
  /// Makes it the present value of its cell, in the model too.
  void set(const Fact& fact);
  /// Lets what has left the timelines become the present state, and tells the books.
  timelines::Timelines::Fold fold_into(Books& books, std::vector<Fact>* replaced = nullptr);

  Model model;
  Engine engine;
  PartialPlan plan;
  IdVector<RequestId, JobNumber> jobs;
  std::map<JobNumber, RequestId> requests;
  IdVector<CellId, std::optional<std::size_t>> fact_indexes;
  std::size_t finished_steps = 0;
  /// Before the last job was added, so that a quote does not change how the next one is searched.
  std::size_t patience_before = 0;
  /// Requests with a method whose conditions were checked in a state that is gone.
  std::set<RequestId> has_passed_checks;
};

}  // namespace weft::placement
