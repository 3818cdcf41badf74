#include "floor.hpp"

#include <algorithm>

namespace weft::improve {

Floor::Floor(const Sketch& sketch)
    : sketch_(&sketch),
      groups_(sketch.groups.size()),
      lanes_(sketch.resources.empty() ? 0
                                      : sketch.resources.back().first_lane + sketch.resources.back().lanes),
      last_stays_(sketch.terrain != nullptr ? sketch.terrain->movers.size() : 0) {
  for (const double value : sketch.initial_values) {
    cells_.add({value});
  }
}

bool Floor::can_take(GroupId id, Solution::Choice choice) const {
  const Group& group = sketch_->groups[id];
  const std::size_t turn = groups_[id].turns;
  for (const GroupId earlier : group.after) {
    if (groups_[earlier].turns < sketch_->groups[earlier].turns) {
      return false;
    }
  }
  if (cells_.empty() || turn >= group.variants[choice.variant].visits.size()) {
    return true;
  }
  for (const Access& access : group.variants[choice.variant].visits[turn].accesses) {
    if (const double value = cells_[access.shared].value; value < access.least || value > access.most) {
      return false;
    }
  }
  return true;
}

inline void Floor::time_stay(const Visit& visit, Timing& timing, const Turns& turns) const {
  const plugin::Terrain& terrain = *sketch_->terrain;
  const auto place_in = [&](MoverId mover, TurnId turn) {
    return turn.valid() ? turns[turn].place : terrain.movers[mover].start;
  };
  const auto leaves = [&](TurnId turn) {
    return (turn.valid() ? turns[turn].stays_until : Time{}) - visit.stay.from;
  };
  const TurnId last = last_stays_[visit.mover];
  const PlaceId from = place_in(visit.mover, last);
  timing.place = visit.places.empty() ? from : take_place(visit, timing.places_left);
  timing.wait_for(std::min(leaves(last) + terrain.travel(visit.mover, from, timing.place), Time::limit() * 2),
                  last);
  for (const MoverId other : last_stays_.ids()) {
    for (TurnId stay = last_stays_[other]; other != visit.mover; stay = turns[stay].previous_stay) {
      const plugin::Separation separation =
          terrain.separation({other, place_in(other, stay)}, {visit.mover, timing.place});
      const Time clear = leaves(stay) + separation.gap;
      if (separation.is_needed) {
        timing.wait_for(clear, stay);
      }
      if (clear <= timing.start || !stay.valid()) {
        break;
      }
    }
  }
}

inline Floor::Timing Floor::time(const Group& group, const Visit& visit, const Standing& standing,
                                 Solution::Choice choice, const Turns& turns) const {
  Timing timing{.start = group.release,
                .places_left = standing.turns == 0 ? choice.places : standing.places_left};
  for (const GroupId earlier : group.after) {
    timing.wait_for(turns[groups_[earlier].last_to_end].end, groups_[earlier].last_to_end);
  }
  for (const Lag& lag : visit.lags) {
    TurnId earlier = standing.latest;
    for (std::size_t back = standing.turns - 1; back > lag.visit; --back) {
      earlier = turns[earlier].previous;
    }
    timing.wait_for(turns[earlier].start + lag.gap, earlier);
  }
  for (const Hold& hold : visit.holds) {
    const Sketch::Resource& resource = sketch_->resources[hold.resource];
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
    time_stay(visit, timing, turns);
  }
  return timing;
}

Time Floor::start_of(GroupId id, Solution::Choice choice, const Turns& turns) const {
  const Group& group = sketch_->groups[id];
  const std::vector<Visit>& visits = group.variants[choice.variant].visits;
  return groups_[id].turns < visits.size()
             ? time(group, visits[groups_[id].turns], groups_[id], choice, turns).start
             : Time{};
}

/// The lane that wastes least.
inline void Floor::occupy(const Hold& hold, Time start, TurnId turn) {
  const Sketch::Resource& resource = sketch_->resources[hold.resource];
  Mark* best = &lanes_[resource.first_lane];
  for (Mark& lane : std::span{best + 1, resource.lanes - 1}) {
    const Time from = start + hold.during.from;
    best = lane.time <= from && (best->time > from || lane.time > best->time) ? &lane : best;
  }
  *best = {start + hold.during.until, turn};
}

void Floor::take(GroupId id, Solution::Choice choice, Turns& turns) {
  const Group& group = sketch_->groups[id];
  const std::vector<Visit>& visits = group.variants[choice.variant].visits;
  Standing& standing = groups_[id];
  const TurnId turn{taken_++};
  if (standing.turns >= visits.size()) {
    const Time end = turns[standing.last_to_end].end;
    turns[turn] = {.group = id, .blocker = standing.last_to_end, .start = end, .end = end};
    ++standing.turns;
    return;
  }
  const Visit& visit = visits[standing.turns];
  const Timing timing = time(group, visit, standing, choice, turns);
  const Time end = timing.start + visit.length;
  turns[turn] = {
      .group = id,
      .blocker = timing.blocker,
      .previous = standing.latest,
      .previous_stay = visit.mover.valid() ? std::exchange(last_stays_[visit.mover], turn) : TurnId{},
      .place = timing.place,
      .start = timing.start,
      .end = end,
      .stays_until = timing.start + visit.stay.until};
  const bool ends_last = standing.turns == 0 || end >= turns[standing.last_to_end].end;
  standing = {standing.turns + 1, timing.places_left, turn, ends_last ? turn : standing.last_to_end};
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
}

Score Floor::score(const Turns& turns) const {
  Score score{.makespan = makespan_};
  for (const Sketch::Ending& ending : sketch_->endings) {
    Time finish;
    for (const GroupId group : ending.groups) {
      finish = std::max(finish, turns[groups_[group].last_to_end].end);
    }
    score.total_finish = std::min(score.total_finish + finish, Time::infinity());
    score.worst_lateness = std::max(score.worst_lateness, finish - ending.due);
    score.lateness = std::min(score.lateness + std::max(finish - ending.due, Time{}), Time::infinity());
  }
  double idle_from = 0;
  for (const Mark& lane : lanes_) {
    idle_from += static_cast<double>(lane.time.count());
  }
  for (const TurnId stay : last_stays_) {
    idle_from += stay.valid() ? static_cast<double>(turns[stay].stays_until.count()) : 0;
  }
  score.mean_idle_from = Time::ticks(static_cast<std::int64_t>(
      idle_from / static_cast<double>(std::max<std::size_t>(lanes_.size() + last_stays_.size(), 1))));
  return score;
}

std::size_t count_turns(const Sketch& sketch) {
  std::size_t count = 0;
  for (const Group& group : sketch.groups) {
    count += group.turns;
  }
  return count;
}

}  // namespace weft::improve
