#include "partial_plan.hpp"

#include <algorithm>

namespace weft::placement {

PartialPlan::PartialPlan(Engine& shared)
    : engine(shared), tree(trail, shared.hierarchy), times(trail, network, tree, shared.model) {
  add_timed_facts();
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

void PartialPlan::add_step(Step step) {
  const TokenId token = step.token;
  steps_by_token_.cover(token);
  steps_by_token_.edit(token) = steps.add(std::move(step));
}

std::vector<StepIndex> PartialPlan::in_time_order(StepIndex first) const {
  std::vector<std::pair<Time, StepIndex>> by_start;
  IdVector<stn::PointId, StepIndex> starting_at(network.point_count());
  for (std::size_t index = first.index(); index < steps.size(); ++index) {
    const Step& step = steps[StepIndex{index}];
    by_start.emplace_back(earliest(step.start), StepIndex{index});
    starting_at[step.start] = StepIndex{index};
  }
  std::ranges::sort(by_start);

  // Depth first backward over the constraints among simultaneous points; a step follows all it reaches.
  enum class Mark : char { fresh, open, done };
  IdVector<stn::PointId, Mark> marks(network.point_count(), Mark::fresh);
  marks[stn::Network::origin] = Mark::done;
  std::vector<StepIndex> order;
  std::vector<stn::PointId> stack;
  for (const auto& entry : by_start) {
    for (stack.push_back(steps[entry.second].start); !stack.empty();) {
      const stn::PointId point = stack.back();
      if (marks[point] != Mark::fresh) {
        if (std::exchange(marks[point], Mark::done) == Mark::open && starting_at[point].valid()) {
          order.push_back(starting_at[point]);
        }
        stack.pop_back();
        continue;
      }
      marks[point] = Mark::open;
      network.for_each_into(point, [&](stn::ConstraintId id) {
        const stn::Constraint& constraint = network[id];
        if (constraint.gap == Time{} && earliest(constraint.from) == entry.first && !times.is_loose(id) &&
            marks[constraint.from] == Mark::fresh) {
          stack.push_back(constraint.from);
        }
      });
    }
  }
  return order;
}

}  // namespace weft::placement
