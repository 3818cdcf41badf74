#include "replay.hpp"

#include <algorithm>

#include "insertion.hpp"

namespace weft::placement {
namespace {

using timelines::Moment;

/// After all tokens, and among the timed facts where the event was.
Slot slot_at(Time time, Moment::Phase phase) {
  return {.facts = {time, phase}};
}

bool take_locks(PartialPlan& plan, const Step& running) {
  const PresentView present(plan);
  return std::ranges::all_of(plan.engine.planners, [&](const auto& planner) {
    const auto change = planner->locks(running.action, htn::span_of(running.args), present);
    if (!change || !change->take_at_start) {
      return change.has_value();
    }
    const auto [object, holder] = *change->take_at_start;
    if (const ObjectId other = present.holder(object); other.valid() && other != holder) {
      return false;
    }
    plan.engine.cells.set_initial(plan.engine.lock_cell(object), Value::of(holder));
    return true;
  });
}

}  // namespace

bool Replay::put_start(Open& open) {
  const Commitment& commitment = open.commitment;
  Step& step = open.step;
  const bool is_running = step.phase == Phase::running;
  const Slot slot =
      is_running ? Slot{.facts = Moment::first()} : slot_at(commitment.start, Moment::Phase::starts);
  const auto draft = [&] {
    open.draft.emplace(plan_, step, slot);
    is_running ? open.draft->draft_running({commitment.shortest, commitment.longest})
               : open.draft->draft_start();
    return open.draft->holds() && open.draft->duration().shortest == commitment.shortest;
  };
  if (!draft()) {
    (is_running ? step.beyond_check : step.takes_longest) = true;
    if (!draft()) {
      return false;
    }
  }
  const htn::DurationRange duration = open.draft->duration();
  using Kind = timelines::Token::Kind;
  Step placed = step;
  placed.number = commitment.number;
  placed.appended = commitment.end_rank == commitment.start_rank + 1;
  placed.token = plan_.timelines.add({commitment.repair ? Kind::repair : Kind::work, step.start, step.end,
                                      duration.shortest, duration.longest});
  if (!placed.token.valid()) {
    return false;
  }
  const htn::Args resources = resources_of(plan_.model(), step);
  for (std::size_t index = 0; index < resources.size(); ++index) {
    const std::uint32_t lane = index < commitment.lanes.size() ? commitment.lanes[index] : 0;
    if (!is_running && lane >= plan_.model().capacity(resources[index])) {
      return false;
    }
    plan_.timelines.hold_on_lane(placed.token, resources[index], lane);
  }
  open.index = StepIndex{plan_.steps.size()};
  plan_.add_step(placed);
  return commit(plan_, placed.token, *open.draft, slot);
}

bool Replay::put_end(Open& open) {
  const Commitment& commitment = open.commitment;
  const TokenId token = plan_.steps[open.index].token;
  const bool is_running = open.step.phase == Phase::running;
  const Slot slot =
      commitment.longest == Time{} && !is_running
          ? slot_at(commitment.start, Moment::Phase::starts)
          : slot_at(std::max(commitment.end, is_running ? plan_.earliest(open.step.end) : Time{}),
                    Moment::Phase::ends);
  Draft& draft = *open.draft;
  draft.move_on(token, slot);
  draft.draft_end();
  if (is_running && !draft.holds()) {
    plan_.steps.edit(open.index).beyond_check = true;
  }
  return (is_running ? draft.holds_until_end() : draft.holds()) && commit(plan_, token, draft, slot);
}

bool Replay::resume(RequestId request, const Commitment& running) {
  Open& open = *running_.emplace_back(std::make_unique<Open>(running, step_apart(plan_, request, running)));
  return take_locks(plan_, open.step) && plan_.network.fix(open.step.start, running.start) && put_start(open);
}

bool Replay::run(std::span<const Seedling> seedlings) {
  struct Turn {
    std::uint64_t rank;
    Endpoint endpoint;
    std::size_t index;
  };
  std::vector<std::unique_ptr<Open>> open = std::move(running_);
  const std::size_t running = open.size();
  open.resize(running + seedlings.size());
  std::vector<Turn> turns;
  for (std::size_t index = 0; index < open.size(); ++index) {
    const Commitment& one =
        index < running ? open[index]->commitment : *seedlings[index - running].commitment;
    if (index >= running) {
      turns.push_back({one.start_rank, Endpoint::start, index});
    }
    turns.push_back({one.end_rank, Endpoint::end, index});
  }
  std::ranges::stable_sort(turns, {}, &Turn::rank);
  return std::ranges::all_of(turns, [&](const Turn& turn) {
    if (turn.endpoint == Endpoint::end) {
      const std::unique_ptr<Open> ending = std::move(open[turn.index]);
      return ending && put_end(*ending);
    }
    const auto& [commitment, step] = seedlings[turn.index - running];
    open[turn.index] = std::make_unique<Open>(*commitment, step);
    return may_use_arguments(plan_, step) && put_start(*open[turn.index]);
  });
}

bool copy_running(const PartialPlan& from, PartialPlan& to) {
  const stn::Network::Leniency leniency(to.network);
  std::deque<Commitment> copies;
  Replay replay(to);
  for (const Step& step : from.steps) {
    if (step.phase != Phase::running) {
      continue;
    }
    Commitment& copy = copies.emplace_back(Commitment{.action = step.action,
                                                      .args = {step.args.begin(), step.args.end()},
                                                      .phase = Phase::running,
                                                      .start = from.earliest(step.start),
                                                      .shortest = from.timelines[step.token].shortest,
                                                      .longest = from.timelines[step.token].longest});
    for (const ObjectId resource : resources_of(from.model(), step)) {
      copy.lanes.push_back(from.timelines.lane_of(step.token, resource));
    }
    if (!replay.resume(step.request, copy)) {
      return false;
    }
  }
  return replay.run({});
}

}  // namespace weft::placement
