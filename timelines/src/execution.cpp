// The front of the timelines, where tokens leave as they happen.

#include <algorithm>
#include <utility>

#include <weft/core/error.hpp>
#include <weft/timelines/timelines.hpp>

namespace weft::timelines {

TokenId Timelines::token_at(stn::PointId point) const {
  return point.index() < by_point_.size() ? by_point_[point] : TokenId{};
}

std::uint32_t Timelines::lane_of(TokenId token, ObjectId resource) const {
  AccessId id = tokens_[token].first_access;
  while (accesses_[id].mode != Mode::hold || lanes_[accesses_[id].lane].resource != resource) {
    id = accesses_[id].next_of_token;
  }
  return lanes_[accesses_[id].lane].number;
}

bool Timelines::is_first(TokenId token) const {
  const auto is_other = [&](AccessId id) { return written(id) && accesses_[id].token != token; };
  for (AccessId id = tokens_[token].first_access; id.valid(); id = accesses_[id].next_of_token) {
    const Access& access = accesses_[id];
    const AccessId before = access.mode == Mode::read ? access.partner : access.previous;
    if (is_other(before)) {
      return false;
    }
    for (AccessId read = access.mode == Mode::write ? accesses_[before].partner : AccessId{}; read.valid();
         read = accesses_[read].next) {
      if (is_other(read)) {
        return false;
      }
    }
  }
  return true;
}

/// Later tokens see what they saw, and their links to a fixed point stay true, so nothing is stale.
void Timelines::retire(AccessId id, const Fold& fold) {
  const Access access = accesses_[id];
  if (access.mode == Mode::read) {
    delist_read(id);
  } else {
    while (accesses_[id].partner.valid()) {
      const AccessId read = accesses_[id].partner;
      delist_read(read);
      enlist_read(read, access.previous);
    }
    unlink(id);
    if (access.mode == Mode::write) {
      fold(access.cell, access.value);
    }
  }
  accesses_.release(id);
}

/// What has happened needs no thousandth to set it apart from what follows.
void Timelines::relink_after(stn::PointId past) {
  network_.for_each_out_of(past, [this](stn::ConstraintId id) {
    if (const TokenId next = token_at(network_[id].to); next.valid() && network_[id].gap == Time::ticks(1)) {
      stale_.add(next);
    }
  });
  if (!settle()) {
    throw Fault("the timelines did not settle once a token had left them");
  }
}

void Timelines::begin(TokenId token, const Fold& fold) {
  AccessId kept;
  for (AccessId id = tokens_[token].first_access; id.valid();) {
    const Access access = accesses_[id];
    if (access.mode == Mode::hold || (access.stage >= Stage::during && access.stage <= Stage::end)) {
      kept = id;
    } else {
      (kept.valid() ? accesses_.edit(kept).next_of_token : tokens_.edit(token).first_access) =
          access.next_of_token;
      retire(id, fold);
    }
    id = access.next_of_token;
  }
  network_.retract(tokens_[token].after_clock);
  const stn::ConstraintId after_clock = network_.add({clock_, (*this)[token].end, {}});
  Entry& entry = tokens_.edit(token);
  entry.after_clock = after_clock;
  entry.frozen = true;
  relink_after((*this)[token].start);
}

void Timelines::retire(TokenId token, const Fold& fold) {
  for (AccessId id = tokens_[token].first_access; id.valid();) {
    retire(std::exchange(id, accesses_[id].next_of_token), fold);
  }
  const Token past = (*this)[token];
  std::vector<stn::ConstraintId> owned;
  release(token, owned);
  network_.retract(owned);
  relink_after(past.end);
}

}  // namespace weft::timelines
