#include <algorithm>

#include <fmt/core.h>

#include <weft/htn/sequence.hpp>

#include "plain_world.hpp"

namespace weft::htn {

bool is_sequential(const Model& model) {
  const Domain& domain = model.domain();
  const auto lasts = [](const Action& action) { return !action.duration.empty(); };
  const auto is_external = [](const Fluent& fluent) { return fluent.kind == Fluent::Kind::external; };
  const auto needs_times = [](const Method& method) { return method.external || !method.body.syncs.empty(); };
  const auto has_syncs = [](const Request& request) { return !request.network.syncs.empty(); };
  return !model.declares_resources() && model.problem().timed_facts.empty() &&
         std::ranges::none_of(domain.actions, lasts) && std::ranges::none_of(domain.fluents, is_external) &&
         std::ranges::none_of(domain.methods, needs_times) &&
         std::ranges::none_of(model.problem().requests, has_syncs);
}

Sequence::Sequence(const Model& model)
    : model_(model),
      hierarchy_(model),
      cells_(model),
      tree_(trail_, hierarchy_),
      world_(std::make_unique<PlainWorld>(trail_, hierarchy_, cells_, tree_)) {}

Sequence::~Sequence() = default;

std::optional<Refusal> Sequence::place(RequestId request, const Budget& budget, bool with_goal) {
  const Request& asked = model_.problem().requests[request];
  const Time time = std::max(asked.release, placed_.empty() ? Time{} : placed_.back().time);
  if (time > asked.due) {
    return Refusal{
        request, asked.release > asked.due,
        fmt::format("it is due at {}, but cannot start before {}", asked.due.brief(), time.brief())};
  }
  world_->begin_request(with_goal);
  Restarts restarts(budget, {Outlook::sequential, Outlook::immediate});
  Restarts::Verdict verdict = Restarts::Verdict::again;
  while (verdict == Restarts::Verdict::again) {
    Search search({trail_, hierarchy_, cells_, tree_}, *world_, request, restarts.bounds());
    const Search::Status status = search.run();
    if (status == Search::Status::solved) {
      placed_.push_back({search.root(), time});
      search.keep();
      return std::nullopt;
    }
    verdict = restarts.after(search, status);
  }
  // Among other requests, another order or an interleaving might have served it.
  const bool proved = verdict == Restarts::Verdict::impossible && model_.problem().requests.size() == 1;
  return Refusal{request, proved, describe(verdict, budget) + world_->log().summary()};
}

Plan Sequence::plan() const {
  Plan plan;
  Tree::Leaves leaves;
  auto placed = placed_.begin();
  for (const NodeId leaf : world_->actions()) {
    const Tree::Node& node = tree_[leaf];
    while (tree_[placed->root].request != node.request) {
      ++placed;
    }
    const Args args = tree_.args(leaf);
    const Request& request = model_.problem().requests[node.request];
    const StepId step = plan.actions.add({.action = model_.domain().tasks[node.task].action,
                                          .args = {args.begin(), args.end()},
                                          .start = placed->time,
                                          .latest_start = request.due,
                                          .request = node.request});
    leaves.emplace_back(leaf, step);
    plan.constraints.push_back({{step}, {step, Endpoint::end}, {}, {}});
    if (request.release > Time{} || request.due.finite()) {
      plan.constraints.push_back({{}, {step}, request.release, request.due});
    }
    if (step.index() > 0) {
      const StepId previous{step.index() - 1};
      plan.actions[step].after = {previous};
      plan.constraints.push_back({{previous, Endpoint::end}, {step}, {}});
    }
  }
  for (std::size_t index = plan.actions.size(); index-- > 1;) {
    Time& latest = plan.actions[StepId{index - 1}].latest_start;
    latest = std::min(latest, plan.actions[StepId{index}].latest_start);
  }
  std::ranges::sort(leaves);
  for (const Placed& request : placed_) {
    plan.requests.push_back(tree_.export_request(request.root, leaves, plan));
  }
  std::ranges::sort(plan.requests, {}, &PlannedRequest::request);
  return plan;
}

}  // namespace weft::htn
