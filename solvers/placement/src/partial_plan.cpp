#include "partial_plan.hpp"

#include <algorithm>

namespace weft::placement {

PartialPlan::PartialPlan(Engine& shared, std::optional<Time> now)
    : engine(shared), tree(trail, shared.hierarchy), times(trail, network, tree, shared.model) {
  if (now) {
    clock = network.add_point();
    timelines.set_clock(clock);
    if (!network.fix(clock, *now)) {
      throw Fault("an empty network refused the clock");
    }
  }
  add_timed_facts();
  fixed_points = network.point_count();
}

void PartialPlan::add_timed_facts() {
  std::vector<TimedFact> facts = model().problem().timed_facts;
  std::ranges::stable_sort(facts, {}, &TimedFact::time);
  for (const auto& [time, fact] : facts) {
    const timelines::Token token{timelines::Token::Kind::fact, network.add_point(), network.add_point()};
    const TokenId id = timed_facts.emplace_back(timelines.add(token));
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

NodeId PartialPlan::root_of(RequestId request) const {
  const auto found =
      std::find_if(std::make_reverse_iterator(roots.end()), std::make_reverse_iterator(roots.begin()),
                   [&](NodeId root) { return tree[root].request == request; });
  return found.base() == roots.begin() ? NodeId{} : *found;
}

void PartialPlan::drop_root(NodeId root) {
  for (const auto place : roots.ids()) {
    if (roots[place] == root) {
      const NodeId last = roots.back();
      roots.edit(place) = last;
      roots.pop_back();
      return;
    }
  }
}

void PartialPlan::add_step(Step step) {
  has_silent_steps = has_silent_steps || !step.action.valid();
  if (step.request.valid()) {
    first_steps_.resize(std::max(first_steps_.size(), step.request.index() + 1), no_step);
    first_steps_[step.request] = std::min(first_steps_[step.request], steps.size());
  }
  const TokenId token = step.token;
  steps_by_token_.cover(token);
  steps_by_token_.edit(token) = steps.add(std::move(step));
}

std::span<const Step> PartialPlan::steps_from(RequestId request) const {
  const std::size_t first = request.index() < first_steps_.size() ? first_steps_[request] : no_step;
  return std::span{steps.data(), steps.size()}.subspan(std::min(first, steps.size()));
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
