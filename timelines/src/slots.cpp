// Positions on the timelines: where a slot cuts each one, and the backward scan from slot to slot.

#include <algorithm>
#include <tuple>

#include <weft/timelines/timelines.hpp>

namespace weft::timelines {

Endpoint Timelines::first_endpoint(const Access& access) {
  return access.stage <= Stage::during ? Endpoint::start : Endpoint::end;
}

Endpoint Timelines::last_endpoint(const Access& access) {
  return access.stage < Stage::during && access.mode != Mode::hold ? Endpoint::start : Endpoint::end;
}

stn::PointId Timelines::first_point(const Access& access) const {
  const Token& token = (*this)[access.token];
  return first_endpoint(access) == Endpoint::start ? token.start : token.end;
}

Moment Timelines::moment(TokenId id, Endpoint endpoint) const {
  const Token& token = (*this)[id];
  if (token.kind == Token::Kind::fact) {
    return {network_.earliest(token.start), Moment::Phase::facts};
  }
  return endpoint == Endpoint::start || token.instant()
             ? Moment{network_.earliest(token.start), Moment::Phase::starts}
             : Moment{network_.earliest(token.end), Moment::Phase::ends};
}

bool Timelines::comes_after(const Access& access, Slot slot) const {
  if ((access.token == slot.inside[0] || access.token == slot.inside[1]) &&
      first_endpoint(access) == Endpoint::end) {
    return true;
  }
  if (const Entry& entry = tokens_[access.token];
      entry.frozen && (first_endpoint(access) == Endpoint::start || entry.token.instant())) {
    return false;
  }
  const Moment cut = (*this)[access.token].kind == Token::Kind::fact ? slot.facts : slot.tokens;
  return cut != Moment::last() && moment(access.token, first_endpoint(access)) > cut;
}

AccessId Timelines::last_before(AccessId last, Slot slot, TokenId own) const {
  while (written(last) && accesses_[last].token != own && comes_after(accesses_[last], slot)) {
    last = accesses_[last].previous;
  }
  return last;
}

TokenId Timelines::envelope_of(CellId cell) const {
  const AccessId last = last_of(cell);
  const bool wraps = written(last) && accesses_[last].stage == Stage::end &&
                     find_write(accesses_[last].token, cell, Stage::start).valid();
  return wraps ? accesses_[last].token : TokenId{};
}

Time Timelines::idle_from(ObjectId resource) const {
  Time idle;
  for (LaneId lane = first_lane(resource); lane.valid(); lane = lanes_[lane].next) {
    if (const AccessId last = lanes_[lane].last; written(last)) {
      idle = std::max(idle, network_.earliest((*this)[accesses_[last].token].end));
    }
  }
  return idle;
}

/// The lane that lets an action start soonest, then that has most room, then that wastes least.
Timelines::Gap Timelines::best_gap(ObjectId resource, std::size_t capacity, Slot slot, Time ready) const {
  const auto rank = [ready](const Gap& gap) {
    return std::tuple{std::max(gap.from, ready), -gap.until, -gap.from, !gap.lane.valid()};
  };
  std::optional<Gap> best;
  const auto consider = [&](const Gap& gap) {
    if (!best || rank(gap) < rank(*best)) {
      best = gap;
    }
  };
  std::size_t in_use = 0;
  for (LaneId lane = first_lane(resource); lane.valid(); lane = lanes_[lane].next, ++in_use) {
    const Access& before = accesses_[last_before(lanes_[lane].last, slot)];
    consider(
        {lane, before.token.valid() ? network_.earliest((*this)[before.token].end) : Time{},
         before.next.valid() ? network_.earliest(first_point(accesses_[before.next])) : Time::infinity()});
  }
  if (in_use < capacity) {
    consider({});
  }
  return best.value_or(Gap{});
}

bool Timelines::has_room(ObjectId resource, std::size_t capacity, Slot slot, Time ready,
                         Time duration) const {
  const Gap gap = best_gap(resource, capacity, slot, ready);
  return std::max(gap.from, ready) + duration <= gap.until;
}

/// The accesses before the slot that an action with this footprint would have to follow directly.
template <class Visit>
void Timelines::for_each_blocker(Slot slot, const Footprint& footprint, Visit visit) const {
  const auto visit_last = [&](AccessId last) {
    const AccessId id = last_before(last, slot);
    if (written(id)) {
      visit(accesses_[id]);
    }
    return id;
  };
  for (const ObjectId resource : footprint.resources) {
    for (LaneId lane = first_lane(resource); lane.valid(); lane = lanes_[lane].next) {
      visit_last(lanes_[lane].last);
    }
  }
  for (const CellId cell : footprint.reads) {
    visit_last(last_of(cell));
  }
  for (const CellId cell : footprint.writes) {
    const AccessId write = visit_last(last_of(cell));
    for (AccessId id = write.valid() ? accesses_[write].partner : write; id.valid();
         id = accesses_[id].next) {
      if (!comes_after(accesses_[id], slot)) {
        visit(accesses_[id]);
      }
    }
  }
}

std::optional<Slot> Timelines::previous_slot(Slot slot, const Footprint& footprint) const {
  std::optional<Moment> latest;
  bool repair = false;
  for_each_blocker(slot, footprint, [&](const Access& access) {
    if (!comes_after(access, Slot::after(Moment::first()))) {
      return;  // It is frozen.
    }
    const Moment when = moment(access.token, first_endpoint(access));
    if (!latest || when > *latest) {
      latest = when;
      repair = false;
    }
    repair = repair || (when == *latest && (*this)[access.token].kind == Token::Kind::repair);
  });
  return latest && !repair ? std::optional{Slot::after(latest->previous())} : std::nullopt;
}

std::optional<Slot> Timelines::previous_window(Slot slot, const Footprint& footprint) const {
  std::optional<Moment> latest;
  for_each_blocker(slot, footprint, [&](const Access& access) {
    if ((*this)[access.token].kind == Token::Kind::fact) {
      latest = std::max(latest.value_or(Moment::first()), moment(access.token, Endpoint::start));
    }
  });
  return latest ? std::optional{Slot{slot.tokens, latest->previous()}} : std::nullopt;
}

}  // namespace weft::timelines
