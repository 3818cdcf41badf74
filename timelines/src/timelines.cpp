#include <weft/timelines/timelines.hpp>

namespace weft::timelines {

Timelines::Timelines(Trail& trail, stn::Network& network)
    : network_(network),
      tokens_(trail),
      accesses_(trail),
      links_(trail),
      cells_(trail),
      resources_(trail),
      lanes_(trail),
      disturbed_(trail),
      stale_(trail),
      by_point_(trail) {}

TokenId Timelines::add(const Token& token) {
  Entry entry{.token = token, .at_least = network_.add({token.start, token.end, token.shortest})};
  if (!entry.at_least.valid()) {
    return {};
  }
  if (token.longest.finite()) {
    entry.at_most = network_.add({token.end, token.start, -token.longest});
    if (!entry.at_most.valid()) {
      return {};
    }
  }
  if (!clock_.valid()) {
    return tokens_.add(entry);
  }
  // A start that is fixed has happened, and then it is the end that is still to come.
  entry.frozen = network_.is_fixed(token.start);
  entry.after_clock = network_.add({clock_, entry.frozen ? token.end : token.start, {}});
  if (!entry.after_clock.valid()) {
    return {};
  }
  const TokenId id = tokens_.add(entry);
  by_point_.cover(std::max(token.start, token.end));
  by_point_.edit(token.start) = id;
  by_point_.edit(token.end) = id;
  return id;
}

Timelines::LaneId Timelines::first_lane(ObjectId resource) const {
  return resource.index() < resources_.size() ? resources_[resource] : LaneId{};
}

AccessId Timelines::open_timeline(CellId cell) {
  cells_.cover(cell);
  if (!cells_[cell].valid()) {
    cells_.edit(cell) = accesses_.add({.cell = cell});
  }
  return cells_[cell];
}

AccessId Timelines::attach(Access access) {
  access.next_of_token = tokens_[access.token].first_access;
  const AccessId id = accesses_.add(access);
  tokens_.edit(access.token).first_access = id;
  if (stale_.empty() || stale_.back() != access.token) {
    stale_.add(access.token);
  }
  return id;
}

void Timelines::set_last(const Access& on, AccessId last) {
  (on.mode == Mode::hold ? lanes_.edit(on.lane).last : cells_.edit(on.cell)) = last;
}

void Timelines::mark_next_stale(AccessId write) {
  if (const AccessId next = accesses_[write].next; next.valid()) {
    stale_.add(accesses_[next].token);
  }
}

AccessId Timelines::insert_after(AccessId previous, Access access) {
  mark_next_stale(previous);
  access.previous = previous;
  access.next = accesses_[previous].next;
  const AccessId id = attach(access);
  accesses_.edit(previous).next = id;
  if (access.next.valid()) {
    accesses_.edit(access.next).previous = id;
  } else {
    set_last(access, id);
  }
  return id;
}

void Timelines::hold(TokenId token, ObjectId resource, std::size_t capacity, Slot slot) {
  chosen_lanes_ = chosen_lanes_ || (capacity > 1 && first_lane(resource).valid());
  LaneId lane = best_gap(resource, capacity, slot, network_.earliest((*this)[token].start)).lane;
  lane = lane.valid() ? lane : open_lane(resource);
  insert_after(last_before(lanes_[lane].last, slot), {.token = token, .lane = lane, .mode = Mode::hold});
}

Timelines::LaneId Timelines::open_lane(ObjectId resource) {
  resources_.cover(resource);
  const LaneId newest = resources_[resource];
  return resources_.edit(resource) = lanes_.add({.last = accesses_.add({.mode = Mode::hold}),
                                                 .next = newest,
                                                 .resource = resource,
                                                 .number = newest.valid() ? lanes_[newest].number + 1 : 0});
}

void Timelines::hold_on_lane(TokenId token, ObjectId resource, std::uint32_t lane) {
  LaneId id = first_lane(resource);
  while (!id.valid() || lanes_[id].number != lane) {
    id = id.valid() && lanes_[id].number > lane ? lanes_[id].next : open_lane(resource);
  }
  insert_after(lanes_[id].last, {.token = token, .lane = id, .mode = Mode::hold});
}

void Timelines::enlist_read(AccessId read, AccessId write) {
  const AccessId first = std::exchange(accesses_.edit(write).partner, read);
  if (first.valid()) {
    accesses_.edit(first).previous = read;
  }
  Access& access = accesses_.edit(read);
  access.partner = write;
  access.previous = {};
  access.next = first;
}

void Timelines::delist_read(AccessId read) {
  const Access access = accesses_[read];
  (access.previous.valid() ? accesses_.edit(access.previous).next : accesses_.edit(access.partner).partner) =
      access.next;
  if (access.next.valid()) {
    accesses_.edit(access.next).previous = access.previous;
  }
}

void Timelines::move_read(AccessId read, AccessId write) {
  delist_read(read);
  enlist_read(read, write);
  stale_.add(accesses_[read].token);
  disturb(accesses_[read].token);
}

void Timelines::read(TokenId token, const Use& use, Slot slot) {
  const AccessId write = last_before(open_timeline(use.cell), slot, token);
  mark_next_stale(write);
  enlist_read(attach({.token = token,
                      .cell = use.cell,
                      .mode = Mode::read,
                      .stage = use.stage,
                      .commutes = use.commutes}),
              write);
}

void Timelines::write(TokenId token, const Use& use, Value value, Slot slot) {
  const AccessId previous = last_before(open_timeline(use.cell), slot, token);
  const AccessId id = insert_after(
      previous,
      {.value = value, .token = token, .cell = use.cell, .stage = use.stage, .commutes = use.commutes});
  if (slot.appends()) {
    return;
  }
  // A read that has begun keeps its write, and the new one waits for it to end.
  for (AccessId read = accesses_[previous].partner; read.valid();) {
    const Access access = accesses_[read];
    if (access.token != token && comes_after(access, slot)) {
      move_read(read, id);
    }
    read = access.next;
  }
  stale_.add(token);
}

void Timelines::detach(AccessId id) {
  const Access access = accesses_[id];
  if (access.mode == Mode::read) {
    mark_next_stale(access.partner);
    delist_read(id);
  } else {
    mark_next_stale(id);
    while (accesses_[id].partner.valid()) {
      move_read(accesses_[id].partner, access.previous);
    }
    unlink(id);
  }
  accesses_.release(id);
}

void Timelines::unlink(AccessId write) {
  const Access access = accesses_[write];
  accesses_.edit(access.previous).next = access.next;
  if (access.next.valid()) {
    accesses_.edit(access.next).previous = access.previous;
  } else {
    set_last(access, access.previous);
  }
}

/// For a token without accesses. Its constraints are left for the caller to retract.
void Timelines::release(TokenId token, std::vector<stn::ConstraintId>& owned) {
  const Entry entry = tokens_[token];
  for (LinkId id = entry.first_link; id.valid();) {
    owned.push_back(links_[id].constraint);
    links_.release(std::exchange(id, links_[id].next));
  }
  for (const stn::ConstraintId constraint : {entry.at_least, entry.at_most, entry.after_clock}) {
    if (constraint.valid()) {
      owned.push_back(constraint);
    }
  }
  if (clock_.valid()) {
    by_point_.edit(entry.token.start) = {};
    by_point_.edit(entry.token.end) = {};
  }
  tokens_.release(token);
}

bool Timelines::remove(std::span<const TokenId> tokens) {
  std::vector<stn::ConstraintId> owned;
  for (const TokenId token : tokens) {
    for (AccessId id = tokens_[token].first_access; id.valid();) {
      detach(std::exchange(id, accesses_[id].next_of_token));
    }
    release(token, owned);
  }
  network_.retract(owned);
  return settle();
}

std::optional<Value> Timelines::value_at(CellId cell, Slot slot, TokenId own) const {
  const AccessId write = last_before(last_of(cell), slot, own);
  return written(write) ? std::optional{accesses_[write].value} : std::nullopt;
}

void Timelines::disturb(TokenId token) {
  if (!tokens_[token].disturbed) {
    tokens_.edit(token).disturbed = true;
    disturbed_.add(token);
  }
}

TokenId Timelines::take_disturbed() {
  while (!disturbed_.empty()) {
    const TokenId token = disturbed_.back();
    disturbed_.pop_back();
    if (tokens_[token].disturbed) {  // Or else it has been removed since.
      tokens_.edit(token).disturbed = false;
      return token;
    }
  }
  return {};
}

AccessId Timelines::find(TokenId token, CellId cell, Stage stage, Mode mode) const {
  AccessId id = tokens_[token].first_access;
  while (id.valid() &&
         (accesses_[id].cell != cell || accesses_[id].stage != stage || accesses_[id].mode != mode)) {
    id = accesses_[id].next_of_token;
  }
  return id;
}

AccessId Timelines::find_read(TokenId token, CellId cell, Stage stage) const {
  return find(token, cell, stage, Mode::read);
}

AccessId Timelines::find_write(TokenId token, CellId cell, Stage stage) const {
  return find(token, cell, stage, Mode::write);
}

std::size_t Timelines::count_writes(TokenId token) const {
  std::size_t count = 0;
  for (AccessId id = tokens_[token].first_access; id.valid(); id = accesses_[id].next_of_token) {
    count += accesses_[id].mode == Mode::write ? 1U : 0U;
  }
  return count;
}

std::optional<Value> Timelines::seen_by(AccessId read) const {
  const AccessId write = accesses_[read].partner;
  return written(write) ? std::optional{accesses_[write].value} : std::nullopt;
}

void Timelines::rewrite(AccessId write, Value value) {
  if (accesses_[write].value == value) {
    return;
  }
  accesses_.edit(write).value = value;
  for (AccessId read = accesses_[write].partner; read.valid(); read = accesses_[read].next) {
    disturb(accesses_[read].token);
  }
}

}  // namespace weft::timelines
