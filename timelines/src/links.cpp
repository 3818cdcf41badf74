// From the order of accesses on the timelines to constraints in the network.

#include <algorithm>
#include <tuple>

#include <weft/timelines/timelines.hpp>

namespace weft::timelines {
namespace {

/// The phase of an event. All of a token of no length happens as one event.
Moment::Phase phase_of(const Token& token, Endpoint endpoint) {
  if (token.kind == Token::Kind::fact) {
    return Moment::Phase::facts;
  }
  return endpoint == Endpoint::start || token.instant() ? Moment::Phase::starts : Moment::Phase::ends;
}

/// Whether one event can precede another at the same time, given that a plan lists actions by start.
bool can_coincide(const Token& first, Endpoint its_end, const Token& second, Endpoint other_end) {
  const Moment::Phase phase = phase_of(first, its_end);
  const Moment::Phase other_phase = phase_of(second, other_end);
  if (phase == Moment::Phase::ends && other_phase == Moment::Phase::ends) {
    return first.shortest > second.longest;
  }
  return phase <= other_phase;
}

bool by_points(const stn::Constraint& left, const stn::Constraint& right) {
  return std::tie(left.from, left.to, left.gap) < std::tie(right.from, right.to, right.gap);
}

}  // namespace

/// Whether a common lane orders the two tokens already.
bool Timelines::follows_on_a_lane(TokenId earlier, TokenId later) const {
  const Token& first = (*this)[earlier];
  const Token& second = (*this)[later];
  if (network_.earliest(first.end) > network_.earliest(second.start) ||
      (first.instant() && second.instant())) {
    return false;
  }
  for (AccessId one = tokens_[later].first_access; one.valid(); one = accesses_[one].next_of_token) {
    if (accesses_[one].mode != Mode::hold) {
      continue;
    }
    for (AccessId other = tokens_[earlier].first_access; other.valid();
         other = accesses_[other].next_of_token) {
      if (accesses_[other].lane == accesses_[one].lane) {
        return true;
      }
    }
  }
  return false;
}

void Timelines::want(const Access& earlier, const Access& later) {
  if (!earlier.token.valid() || earlier.token == later.token ||
      (later.mode != Mode::hold && follows_on_a_lane(earlier.token, later.token))) {
    return;
  }
  const Token& first = (*this)[earlier.token];
  const Token& second = (*this)[later.token];
  const Endpoint from = first.instant() ? Endpoint::end : last_endpoint(earlier);
  const Endpoint to = second.instant() ? Endpoint::start : first_endpoint(later);
  const bool both_end =
      phase_of(first, from) == Moment::Phase::ends && phase_of(second, to) == Moment::Phase::ends;
  const bool order_is_moot = earlier.commutes && later.commutes;
  const bool tie =
      earlier.stage == Stage::during || (both_end && order_is_moot) || can_coincide(first, from, second, to);
  // Tokens of one length that end together also start together, so ordering the starts orders the ends.
  const bool ordered_by_starts = !tie && both_end && first.shortest == second.longest;
  if (ordered_by_starts) {
    wanted_.push_back({first.start, second.start, {}});
  }
  parted_ends_ = parted_ends_ || (both_end && !tie && !ordered_by_starts);
  wanted_.push_back({from == Endpoint::start ? first.start : first.end,
                     to == Endpoint::start ? second.start : second.end,
                     Time::ticks(tie || ordered_by_starts ? 0 : 1)});
}

void Timelines::want_for_cell(const Access& access) {
  if (access.mode == Mode::read) {
    want(accesses_[access.partner], access);
    return;
  }
  const Access& previous = accesses_[access.previous];
  want(previous, access);
  for (AccessId read = previous.partner; read.valid(); read = accesses_[read].next) {
    want(accesses_[read], access);
  }
}

/// Adds the wanted constraints from index `from` on that the token lacks, and leaves all sorted.
bool Timelines::link_wanted(TokenId token, std::size_t from) {
  present_.clear();
  for (LinkId id = tokens_[token].first_link; id.valid(); id = links_[id].next) {
    present_.push_back(network_[links_[id].constraint]);
  }
  std::ranges::sort(present_, by_points);
  std::sort(wanted_.begin() + static_cast<std::ptrdiff_t>(from), wanted_.end(), by_points);
  for (std::size_t i = from; i < wanted_.size(); ++i) {
    if ((i > from && wanted_[i] == wanted_[i - 1]) ||
        std::ranges::binary_search(present_, wanted_[i], by_points)) {
      continue;
    }
    const stn::ConstraintId constraint = network_.add(wanted_[i]);
    if (!constraint.valid()) {
      return false;
    }
    const LinkId link = links_.add({constraint, tokens_[token].first_link});
    tokens_.edit(token).first_link = link;
  }
  std::ranges::sort(wanted_, by_points);
  return true;
}

void Timelines::drop_unwanted_links(TokenId token) {
  LinkId kept;
  for (LinkId id = tokens_[token].first_link; id.valid();) {
    const Link link = links_[id];
    if (std::ranges::binary_search(wanted_, network_[link.constraint], by_points)) {
      kept = id;
    } else {
      (kept.valid() ? links_.edit(kept).next : tokens_.edit(token).first_link) = link.next;
      network_.retract(link.constraint);
      links_.release(id);
    }
    id = link.next;
  }
}

/// New links go in before old ones come out, so that times do not fall only to rise again. Lanes go
/// first, since they make most other links needless.
bool Timelines::relink(TokenId token) {
  wanted_.clear();
  for (AccessId id = tokens_[token].first_access; id.valid(); id = accesses_[id].next_of_token) {
    if (accesses_[id].mode == Mode::hold) {
      want(accesses_[accesses_[id].previous], accesses_[id]);
    }
  }
  if (!link_wanted(token, 0)) {
    return false;
  }
  const std::size_t for_lanes = wanted_.size();
  for (AccessId id = tokens_[token].first_access; id.valid(); id = accesses_[id].next_of_token) {
    if (accesses_[id].mode != Mode::hold) {
      want_for_cell(accesses_[id]);
    }
  }
  if (wanted_.size() > for_lanes && !link_wanted(token, for_lanes)) {
    return false;
  }
  drop_unwanted_links(token);
  return true;
}

bool Timelines::settle() {
  // The token being placed is the last to have been marked, and so gets its times first.
  while (!stale_.empty()) {
    const TokenId token = stale_.back();
    stale_.pop_back();
    if (tokens_[token].at_least.valid() && !relink(token)) {
      return false;
    }
  }
  return true;
}

}  // namespace weft::timelines
