#include "forward_pass.hpp"

#include <algorithm>

namespace weft::improve {

ForwardPass::ForwardPass(const Sketch& sketch)
    : sketch_(sketch),
      groups_(sketch.groups.size()),
      cells_(sketch.initial_values.size()),
      stays_(sketch.terrain != nullptr ? sketch.terrain->movers.size() : 0) {
  for (const Group& group : sketch.groups) {
    first_turn_.add(turn_ids_.size());
    turn_ids_.resize(turn_ids_.size() + group.turns);
  }
  turns_.resize(turn_ids_.size());
  lanes_.resize(
      sketch.resources.empty() ? 0 : sketch.resources.back().first_lane + sketch.resources.back().lanes);
  reset();
}

void ForwardPass::reset() {
  taken_ = 0;
  makespan_ = {};
  std::ranges::fill(groups_, Progress{});
  std::ranges::fill(lanes_, Mark{});
  for (const SharedId cell : cells_.ids()) {
    cells_[cell] = {sketch_.initial_values[cell]};
  }
  for (const MoverId mover : stays_.ids()) {
    stays_[mover].assign(1, {sketch_.terrain->movers[mover].start});
  }
  waiting_.clear();
}

bool ForwardPass::can_take(GroupId id, const Solution::Choice& choice) const {
  const Group& group = sketch_.groups[id];
  const std::size_t turn = groups_[id].turns;
  if (turn == 0) {
    for (const GroupId earlier : group.after) {
      if (groups_[earlier].turns < sketch_.groups[earlier].turns) {
        return false;
      }
    }
  }
  const std::vector<Visit>& visits = group.variants[choice.variant].visits;
  if (turn < visits.size()) {
    for (const Access& access : visits[turn].accesses) {
      if (const double value = cells_[access.shared].value; value < access.least || value > access.most) {
        return false;
      }
    }
  }
  return true;
}

/// Of another mover's stays only the last that is in the way counts, since it had to travel on from the
/// others.
void ForwardPass::time_stay(const Visit& visit, Timing& timing) const {
  const plugin::Terrain& terrain = *sketch_.terrain;
  const PastStay& last = stays_[visit.mover].back();
  timing.place = visit.places.empty() ? last.place : take_place(visit, timing.places_left);
  timing.wait_for(
      std::min(last.until + terrain.travel(visit.mover, last.place, timing.place), Time::limit() * 2) -
          visit.stay.from,
      last.turn);
  for (const MoverId other : stays_.ids()) {
    for (auto stay = stays_[other].rbegin(); other != visit.mover && stay != stays_[other].rend(); ++stay) {
      if (stay->until + terrain.longest_separation <= timing.start + visit.stay.from) {
        break;
      }
      if (const Time gap = terrain.separation({other, stay->place}, {visit.mover, timing.place});
          gap >= Time{}) {
        timing.wait_for(stay->until + gap - visit.stay.from, stay->turn);
        break;
      }
    }
  }
}

ForwardPass::Timing ForwardPass::time(GroupId id, const Solution::Choice& choice) const {
  const Group& group = sketch_.groups[id];
  const Progress& progress = groups_[id];
  const Visit& visit = group.variants[choice.variant].visits[progress.turns];
  Timing timing{.start = group.release,
                .places_left = progress.turns == 0 ? choice.places : progress.places_left};
  for (const GroupId earlier : group.after) {
    timing.wait_for(groups_[earlier].finish.time, groups_[earlier].finish.turn);
  }
  for (const Lag& lag : visit.lags) {
    const TurnId earlier = turn_ids_[first_turn_[id] + lag.visit];
    timing.wait_for(turns_[earlier].start + lag.gap, earlier);
  }
  for (const Hold& hold : visit.holds) {
    const Sketch::Resource& resource = sketch_.resources[hold.resource];
    const Mark& free = *std::ranges::min_element(
        std::span{lanes_}.subspan(resource.first_lane, resource.lanes), {}, &Mark::time);
    timing.wait_for(free.time - hold.during.from, free.turn);
  }
  for (const Access& access : visit.accesses) {
    if (const Cell& cell = cells_[access.shared]; access.timed) {
      timing.wait_for(cell.changed.time - access.touched.from, cell.changed.turn);
      if (access.change != Access::Change::none) {
        timing.wait_for(cell.touched.time - access.changed.from, cell.touched.turn);
      }
    }
  }
  if (visit.mover.valid()) {
    time_stay(visit, timing);
  }
  return timing;
}

/// The lane that wastes least.
void ForwardPass::occupy(const Hold& hold, Time start, TurnId turn) {
  const Sketch::Resource& resource = sketch_.resources[hold.resource];
  Mark* best = &lanes_[resource.first_lane];
  for (Mark& lane : std::span{best + 1, resource.lanes - 1}) {
    const Time from = start + hold.during.from;
    best = lane.time <= from && (best->time > from || lane.time > best->time) ? &lane : best;
  }
  *best = {start + hold.during.until, turn};
}

void ForwardPass::take(GroupId id, const Solution::Choice& choice) {
  const std::vector<Visit>& visits = sketch_.groups[id].variants[choice.variant].visits;
  Progress& progress = groups_[id];
  const TurnId turn{taken_++};
  if (progress.turns >= visits.size()) {
    turns_[turn] = {id, progress.finish.turn, progress.finish.time, progress.finish.time};
    ++progress.turns;
    return;
  }
  const Visit& visit = visits[progress.turns];
  const Timing timing = time(id, choice);
  const Time end = timing.start + visit.length;
  turns_[turn] = {id, timing.blocker, timing.start, end};
  turn_ids_[first_turn_[id] + progress.turns++] = turn;
  progress.places_left = timing.places_left;
  progress.finish = end >= progress.finish.time ? Mark{end, turn} : progress.finish;
  makespan_ = std::max(makespan_, end);
  for (const Hold& hold : visit.holds) {
    occupy(hold, timing.start, turn);
  }
  for (const Access& access : visit.accesses) {
    Cell& cell = cells_[access.shared];
    if (access.change != Access::Change::none) {
      cell.value = access.amount + (access.change == Access::Change::add ? cell.value : 0);
      cell.changed = {timing.start + access.changed.until, turn};
    }
    if (access.timed && timing.start + access.touched.until > cell.touched.time) {
      cell.touched = {timing.start + access.touched.until, turn};
    }
  }
  if (visit.mover.valid()) {
    stays_[visit.mover].push_back({timing.place, turn, timing.start + visit.stay.until});
  }
}

void ForwardPass::take_waiting(const Solution& solution) {
  for (auto next = waiting_.begin(); next != waiting_.end();) {
    if (can_take(*next, solution.choices[*next])) {
      take(*next, solution.choices[*next]);
      waiting_.erase(next);
      next = waiting_.begin();
    } else {
      ++next;
    }
  }
}

bool ForwardPass::run(const Solution& solution, Time give_up) {
  reset();
  for (const GroupId id : solution.order) {
    if (!can_take(id, solution.choices[id])) {
      waiting_.push_back(id);
      continue;
    }
    take(id, solution.choices[id]);
    if (!waiting_.empty()) {
      take_waiting(solution);
    }
    if (makespan_ > give_up) {
      return false;
    }
  }
  return waiting_.empty();
}

Score ForwardPass::score() {
  Score score{.makespan = makespan_};
  for (std::size_t root = 0; root < sketch_.roots.size(); ++root) {
    const std::size_t end =
        root + 1 < sketch_.roots.size() ? sketch_.roots[root + 1].index() : groups_.size();
    Time finish;
    for (std::size_t group = sketch_.roots[root].index(); group < end; ++group) {
      finish = std::max(finish, groups_[GroupId{group}].finish.time);
    }
    score.total_finish = std::min(score.total_finish + finish, Time::infinity());
    score.lateness =
        std::min(score.lateness + std::max(finish - sketch_.groups[sketch_.roots[root]].due, Time{}),
                 Time::infinity());
  }
  const auto count = static_cast<std::int64_t>(lanes_.size() + stays_.size());
  for (const Mark& lane : lanes_) {
    score.mean_idle_from += Time::ticks(lane.time.count() / count);
  }
  for (const std::vector<PastStay>& stays : stays_) {
    score.mean_idle_from += Time::ticks(stays.back().until.count() / count);
  }
  return score;
}

}  // namespace weft::improve
