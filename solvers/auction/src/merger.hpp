#pragma once

#include <weft/auction/hddl_team.hpp>

#include "awarded_model.hpp"

namespace weft::auction {

/// From a closed board to one valid plan. Where the awards clash, ever less of them is kept.
class Merger {
 public:
  Merger(const Model& model, TypeId agent_type, const Grounding& grounding, const Outcome& outcome,
         const plugin::Plugins& plugins, const SearchOptions& options);

  MergedPlan run(Fallback fallback) &&;

 private:
  void note_the_unsold(const Outcome& outcome);
  Plan plan_by_the_terms() const;
  /// Keeps that plan if it leaves out less that matters.
  void try_the_terms();
  void reassign();
  /// Of the unplanned requests, highest first.
  std::vector<std::int64_t> priorities_missed(const Plan& plan) const;

  const Model& model_;
  TypeId agent_type_;
  const Grounding& grounding_;
  Survey survey_;
  const plugin::Plugins& plugins_;
  const SearchOptions& options_;
  std::map<RequestId, Refusal> unsold_;
  AwardedModel::Terms terms_;
  MergedPlan best_;
  std::vector<Refusal> last_refusals_;
};

}  // namespace weft::auction
