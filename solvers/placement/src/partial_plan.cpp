#include "partial_plan.hpp"

#include <algorithm>

namespace weft::placement {

PartialPlan::PartialPlan(Engine& shared)
    : engine(shared), tree(trail, shared.hierarchy), times(trail, network, tree, shared.model) {
  add_timed_facts();
  fixed_points = network.point_count();
}

void PartialPlan::add_timed_facts() {
  std::vector<TimedFact> facts = model().problem().timed_facts;
  std::ranges::stable_sort(facts, {}, &TimedFact::time);
  for (const auto& [time, fact] : facts) {
    const timelines::Token token{timelines::Token::Kind::fact, network.add_point(), network.add_point()};
    const TokenId id = timelines.add(token);
    timelines.write(id, {engine.cells.intern(fact.fluent, fact.args)}, fact.value, {});
    if (!network.add({stn::Network::origin, token.start, time}).valid() ||
        !network.add({token.start, stn::Network::origin, -time}).valid() || !timelines.settle()) {
      throw InputError("the timed fact at " + time.brief() + " is not within 0 and 10^12");
    }
  }
}

Time PartialPlan::total_finish() const {
  Time sum;
  for (const NodeId root : roots) {
    sum = std::min(sum + earliest(times.end(root)), Time::infinity());
  }
  return sum;
}

void PartialPlan::add_step(Step step) {
  const TokenId token = step.token;
  steps_by_token_.cover(token);
  steps_by_token_.edit(token) = steps.add(std::move(step));
}

Step step_for(const PartialPlan& plan, const htn::Leaf& leaf) {
  const htn::Tree::Node& node = plan.tree[leaf.node];
  Step step{.request = node.request,
            .leaf = leaf,
            .start = plan.times.start(leaf.node),
            .end = plan.times.end(leaf.node)};
  if (!node.first_child.valid()) {
    step.action = plan.model().domain().tasks[node.task].action;
    step.args = plan.tree.args(leaf.node);
  }
  for (NodeId opened = leaf.node; opened >= leaf.opens && opened.valid(); opened = plan.tree[opened].parent) {
    step.tied = step.tied || plan.times.is_tied(opened);
  }
  return step;
}

// Lower nodes have higher ids.
Step without_action(Step step) {
  step.leaf.opens = std::max(step.leaf.opens, step.leaf.closes);
  return step;
}

}  // namespace weft::placement
