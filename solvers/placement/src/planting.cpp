#include "planting.hpp"

#include <algorithm>
#include <map>

#include "growth.hpp"
#include "guide.hpp"

namespace weft::placement {
namespace {

Outline outline_of(RequestId request, const Job& job) {
  Outline outline;
  IdVector<BranchId, char> is_parent(job.tree.size());
  for (const Branch& branch : job.tree) {
    outline.nodes.add({branch.parent.valid() ? Outline::NodeId{branch.parent.index()} : Outline::NodeId{},
                       branch.subtask, request, branch.method, branch.binding});
    if (branch.parent.valid()) {
      is_parent[branch.parent] = 1;
    }
  }
  for (const BranchId id : job.tree.ids()) {
    if (is_parent[id] == 0) {
      outline.leaves.push_back({Outline::NodeId{id.index()}});
    }
  }
  return outline;
}

/// Planned times tell which action ends a task. This much later, none of them is overtaken by a real one.
Time delay_of(const Job& job, Time now) {
  Time first_planned = Time::infinity();
  Time last_real = now;
  for (const Commitment& one : job.commitments) {
    first_planned = one.phase == Phase::planned ? std::min(first_planned, one.start) : first_planned;
    last_real = one.phase == Phase::running ? std::max(last_real, one.start + one.shortest) : last_real;
  }
  return std::max(last_real - first_planned, Time{});
}

/// A leaf has several steps only if it is an f-method. The first opens it and the last closes it.
bool add_steps(PartialPlan& plan, const htn::Leaf& leaf, std::span<const Commitment* const> planned,
               bool has_begun, std::vector<Seedling>& seedlings) {
  const Step whole = step_for(plan, leaf);
  const Commitment* opener = has_begun ? nullptr : std::ranges::min(planned, {}, &Commitment::start_rank);
  const Commitment* closer = std::ranges::max(planned, {}, &Commitment::end_rank);
  return std::ranges::all_of(planned, [&](const Commitment* one) {
    Step step = whole;
    step.action = one->action;
    step.args.assign(one->args.begin(), one->args.end());
    if (one != opener) {
      step.start = plan.network.add_point();
      step.leaf.opens = {};
      step.tied = false;
    }
    if (one != closer) {
      step.end = plan.network.add_point();
      step.leaf.closes = {};
    }
    seedlings.push_back({one, step.action.valid() ? step : without_action(step)});
    return plan.times.order(whole.start, step.start) && plan.times.order(step.end, whole.end);
  });
}

}  // namespace

Step step_apart(PartialPlan& plan, RequestId request, const Commitment& commitment) {
  return {.action = commitment.action,
          .args = {commitment.args.begin(), commitment.args.end()},
          .request = request,
          .start = plan.network.add_point(),
          .end = plan.network.add_point(),
          .phase = commitment.phase,
          .was_work = !commitment.repair};
}

std::optional<std::vector<Seedling>> plant(PartialPlan& plan, RequestId request, const Job& job) {
  IdVector<BranchId, std::vector<const Commitment*>> planned(job.tree.size());
  for (const Commitment& one : job.commitments) {
    if (one.phase == Phase::planned && one.leaf.valid()) {
      planned[one.leaf].push_back(&one);
    }
  }
  const std::map<BranchId, Past> pasts = past_of(plan, job);
  const Outline outline = outline_of(request, job);

  const Time delay = delay_of(job, plan.now());

  Checkpoint trial(plan.trail);
  const stn::Network::Leniency leniency(plan.network);
  Growth growth(plan, outline);
  std::vector<Seedling> seedlings;
  const auto grow = [&](const Outline::Leaf& leaf) {
    const BranchId id{leaf.node.index()};
    const std::optional<htn::Leaf> extent = growth.open(leaf.node);
    const auto past = pasts.find(id);
    const bool has_begun = past != pasts.end();
    if (!extent || (has_begun && !pin(plan, extent->node, past->second))) {
      return false;
    }
    if (planned[id].empty()) {
      return has_begun &&
             growth.close(leaf.node, past->second.acted ? std::optional{past->second.end} : std::nullopt);
    }
    const Commitment& last = *planned[id].back();
    return add_steps(plan, *extent, planned[id], has_begun, seedlings) &&
           growth.close(leaf.node, last.action.valid() ? std::optional{last.end + delay} : std::nullopt);
  };
  if (outline.leaves.empty() || !std::ranges::all_of(outline.leaves, grow)) {
    return std::nullopt;
  }
  trial.keep();
  plan.branches.resize(plan.tree.size());
  for (const Outline::NodeId id : outline.nodes.ids()) {
    plan.branches[growth.node(id)] = BranchId{id.index()};
  }
  return seedlings;
}

bool chain(PartialPlan& plan, std::span<Seedling> seedlings) {
  return std::ranges::all_of(seedlings, [&](Seedling& first) {
    const ActionNumber wanted = first.commitment->leads_to;
    const auto next = wanted == ActionNumber{}
                          ? seedlings.end()
                          : std::ranges::find(seedlings, wanted,
                                              [](const Seedling& one) { return one.commitment->number; });
    if (next == seedlings.end()) {
      return true;
    }
    first.step.leads_to = next->step.start;
    return plan.times.order(first.step.end, next->step.start);
  });
}

}  // namespace weft::placement
