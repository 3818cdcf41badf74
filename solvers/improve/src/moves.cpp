#include "moves.hpp"

#include <algorithm>
#include <bit>

namespace weft::improve {
namespace {

auto at(std::vector<GroupId>& order, std::size_t position) {
  return order.begin() + static_cast<std::ptrdiff_t>(position);
}

bool has_same_hands(const Visit& first, const Visit& second) {
  return first.mover == second.mover &&
         std::ranges::equal(first.holds, second.holds, {}, &Hold::resource, &Hold::resource);
}

}  // namespace

Moves::Moves(const Sketch& sketch, Random& random)
    : sketch_(sketch), random_(random), mix_(sketch.terrain != nullptr ? for_movers : for_machines) {}

void Moves::follow(std::span<const Turn> turns, bool anywhere) {
  std::size_t last = random_.below(turns.size());
  const auto is_late = [&](std::size_t turn) {
    return turns[turn].end > sketch_.groups[turns[turn].group].due;
  };
  for (std::size_t step = 1, first = last; step < turns.size() && !(anywhere && is_late(last)); ++step) {
    const std::size_t other = first + step - (first + step < turns.size() ? 0 : turns.size());
    last = (anywhere ? is_late(other) : turns[other].end > turns[last].end) ? other : last;
  }
  path_.clear();
  arcs_.clear();
  for (TurnId turn{last}; turn.valid(); turn = turns[turn.index()].blocker) {
    path_.push_back(turn.index());
    const Turn& own = turns[turn.index()];
    if (own.blocker.valid() && turns[own.blocker.index()].group != own.group &&
        std::ranges::count(sketch_.groups[own.group].after, turns[own.blocker.index()].group) == 0) {
      arcs_.push_back({own.blocker.index(), turn.index()});
    }
  }
}

std::size_t Moves::pick_turn(std::size_t count) {
  return random_.fraction() < mix_.critical ? path_[random_.below(path_.size())] : random_.below(count);
}

/// Each scale of distance is as likely as any other.
std::size_t Moves::near(std::size_t position, std::size_t count) {
  constexpr std::size_t least = 8;
  const std::size_t reach =
      least << random_.below(static_cast<std::size_t>(std::bit_width(count / least)) + 1);
  const std::size_t first = position - std::min(position, reach);
  return first + random_.below(std::min(count, position + reach + 1) - first);
}

bool Moves::vary(Solution& solution, GroupId id) {
  const std::vector<Variant>& variants = sketch_.groups[id].variants;
  Solution::Choice& choice = solution.choices[id];
  const bool has_places = std::ranges::any_of(variants[choice.variant].visits,
                                              [](const Visit& visit) { return visit.places.size() > 1; });
  if (has_places && (variants.size() == 1 || random_.below(2) == 0)) {
    choice.places = static_cast<std::uint32_t>(random_.bits());
  } else if (variants.size() > 1) {
    choice.variant = static_cast<std::uint32_t>((choice.variant + 1 + random_.below(variants.size() - 1)) %
                                                variants.size());
  }
  return has_places || variants.size() > 1;
}

/// Either turn passes the other, and takes along what its request has in between.
void Moves::reverse_arc(std::vector<GroupId>& order) {
  std::size_t index = random_.below(arcs_.size());
  Arc arc = arcs_[index];

  while (++index < arcs_.size() && arcs_[index].to == arc.from && random_.below(2) == 0) {
    arc.from = arcs_[index].from;
  }
  const bool forward = random_.below(2) == 0;
  const GroupId moved = order[forward ? arc.from : arc.to];
  const RequestId request = sketch_.groups[moved].request;
  const bool within_request =
      sketch_.groups[order[arc.from]].request == sketch_.groups[order[arc.to]].request;
  const auto goes_first = [&](GroupId id) {
    return (within_request ? id == moved : sketch_.groups[id].request == request) != forward;
  };
  auto front = at(order, arc.from);
  for (auto next = front; next != at(order, arc.to + 1); ++next) {
    if (goes_first(*next)) {
      std::rotate(front++, next, next + 1);
    }
  }
}

void Moves::shift(std::vector<GroupId>& order, std::size_t from) {
  const std::size_t to = near(from, order.size());
  if (from < to) {
    std::rotate(at(order, from), at(order, from + 1), at(order, to + 1));
  } else {
    std::rotate(at(order, to), at(order, from), at(order, from + 1));
  }
}

void Moves::relocate(std::vector<GroupId>& order, std::size_t from) {
  const GroupId id = order[from];
  const std::size_t turns = std::erase(order, id);
  std::size_t to = near(std::min(from, order.size()), order.size() + 1);
  constexpr std::size_t spread = 8;
  for (std::size_t turn = 0; turn < turns; ++turn) {
    order.insert(at(order, to), id);
    to = std::min(to + 1 + random_.below(spread), order.size());
  }
}

/// Gives the group a variant that begins on the same resources as the model, if it has one.
void Moves::take_over(Solution& solution, GroupId id, const Visit& model) {
  const std::vector<Variant>& variants = sketch_.groups[id].variants;
  const auto found = std::ranges::find_if(
      variants, [&](const Variant& variant) { return has_same_hands(variant.visits.front(), model); });
  if (found != variants.end()) {
    solution.choices[id].variant = static_cast<std::uint32_t>(found - variants.begin());
  }
}

void Moves::exchange(Solution& solution, std::size_t first) {
  const GroupId one = solution.order[first];
  const GroupId other = solution.order[near(first, solution.order.size())];
  const auto first_visit = [&](GroupId id) -> const Visit& {
    return sketch_.groups[id].variants[solution.choices[id].variant].visits.front();
  };
  const Visit& visit = first_visit(one);
  take_over(solution, one, first_visit(other));
  take_over(solution, other, visit);
  if (sketch_.groups[one].turns == sketch_.groups[other].turns) {
    for (GroupId& id : solution.order) {
      id = id == one || id == other ? GroupId{one.index() + other.index() - id.index()} : id;
    }
  }
}

void Moves::change(Solution& solution) {
  double draw = random_.fraction() * (arcs_.empty() ? 1 - mix_.reversals : 1);
  const auto falls_on = [&](double share) { return std::exchange(draw, draw - share) < share; };
  const std::size_t turn = pick_turn(solution.order.size());
  if (!arcs_.empty() && falls_on(mix_.reversals)) {
    reverse_arc(solution.order);
  } else if (falls_on(mix_.shifts)) {
    shift(solution.order, turn);
  } else if (falls_on(mix_.exchanges)) {
    exchange(solution, turn);
  } else if (!falls_on(mix_.variations) || !vary(solution, solution.order[turn])) {
    if (falls_on(mix_.varied_relocations)) {
      vary(solution, solution.order[turn]);
    }
    relocate(solution.order, turn);
  }
}

}  // namespace weft::improve
