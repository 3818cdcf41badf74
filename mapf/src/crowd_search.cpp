#include "crowd_search.hpp"

#include <algorithm>
#include <optional>

#include "crowd_step.hpp"
#include "state_table.hpp"

namespace weft::mapf {
namespace {

/// One return to a known configuration in so many goes back to the start, which frees a search that is lost.
constexpr std::size_t returns_per_restart = 1000;

class CrowdSearch {
 public:
  CrowdSearch(const Instance& instance, std::uint64_t seed) : instance_(instance), step_(instance, seed) {
    for (const MoverId mover : instance.movers.ids()) {
      current_.add(instance.movers[mover].start);
      if (instance.movers[mover].mobile()) {
        longest_first_.push_back(mover);
      }
    }
    std::ranges::stable_sort(longest_first_, std::greater<>(), [&](MoverId mover) {
      return instance.movers[mover].idle() ? -one_tick : instance.times_to_goal(mover)[current_[mover]];
    });
  }

  CrowdResult run() {
    reach(current_, {});
    for (std::size_t tries = 0; !stack_.empty();) {
      const StateId state = stack_.back();
      if (nodes_[state].exhausted) {
        stack_.pop_back();
        continue;
      }
      load(state);
      if (std::ranges::none_of(longest_first_, [this](MoverId mover) { return is_away(mover, current_); })) {
        return {.verdict = JointVerdict::solved, .moves = moves_to(state)};
      }
      if (++tries > instance_.limits.configurations || instance_.limits.stop.reached()) {
        return {.verdict = JointVerdict::gave_up};
      }
      if (bytes() > instance_.limits.memory_bytes) {
        return {.verdict = JointVerdict::full};
      }
      try_next(state);
    }
    return {.verdict = JointVerdict::exhausted};
  }

 private:
  struct Node {
    StateId parent;
    /// The mobile movers: those that have been away from their goals longest come first.
    std::vector<MoverId> order;
    /// The steps that the next try forces on the first of them, as indices among their options.
    std::vector<std::uint32_t> forced;
    bool exhausted = false;
  };

  bool is_away(MoverId mover, const Configuration& configuration) const {
    return !instance_.movers[mover].idle() && configuration[mover] != instance_.movers[mover].goal;
  }

  std::size_t bytes() const {
    constexpr std::size_t overhead = 3 * sizeof(Node);
    return nodes_.size() * (overhead + 4 * current_.size() * sizeof(VertexId)) +
           stack_.capacity() * sizeof(StateId);
  }

  void load(StateId state) {
    std::ranges::transform(states_[state], current_.begin(),
                           [](StateTable::Word word) { return VertexId{word}; });
  }

  void try_next(StateId state) {
    Node& node = nodes_[state];
    step_.begin(current_);
    std::size_t agreed = 0;
    while (agreed < node.forced.size() && step_.force(node.order[agreed], option(state, agreed))) {
      ++agreed;
    }
    const bool made = agreed == node.forced.size() && step_.complete(node.order);
    count_on(node, std::min(agreed + 1, node.forced.size()));
    if (made) {
      reach(step_.result(), state);
    }
  }

  /// To stay or to go to a neighbour. Each state takes them in another order, so that no direction is
  /// favoured.
  VertexId option(StateId state, std::size_t place) const {
    const VertexId here = current_[nodes_[state].order[place]];
    const auto neighbours = instance_.network.neighbours(here);
    const std::size_t index =
        (nodes_[state].forced[place] + mix(state.index(), place)) % (neighbours.size() + 1);
    return index == neighbours.size() ? here : neighbours[index];
  }

  /// Advances the forced steps like a counter, past all that begin as the first `length` of them do.
  void count_on(Node& node, std::size_t length) const {
    for (; length > 0; --length) {
      if (node.forced[length - 1] < instance_.network.neighbours(current_[node.order[length - 1]]).size()) {
        ++node.forced[length - 1];
        std::fill(node.forced.begin() + static_cast<std::ptrdiff_t>(length), node.forced.end(), 0);
        return;
      }
    }
    node.exhausted = node.forced.size() == node.order.size();
    node.forced.assign(node.forced.size() + 1, 0);
  }

  void reach(const Configuration& configuration, StateId parent) {
    words_.clear();
    for (const VertexId vertex : configuration) {
      words_.push_back(static_cast<StateTable::Word>(vertex.index()));
    }
    const StateId state = states_.intern(words_);
    if (state.index() < nodes_.size()) {
      stack_.push_back(++returns_ % returns_per_restart == 0 ? StateId{0} : state);
      return;
    }
    const auto away = [&](MoverId mover) { return is_away(mover, configuration); };
    Node node{.parent = parent};
    node.order.reserve(longest_first_.size());
    std::ranges::copy_if(parent.valid() ? nodes_[parent].order : longest_first_,
                         std::back_inserter(node.order), away);
    std::ranges::remove_copy_if(longest_first_, std::back_inserter(node.order), away);
    stack_.push_back(nodes_.add(std::move(node)));
  }

  std::vector<Move> moves_to(StateId last) {
    std::vector<StateId> way;
    for (StateId state = last; nodes_[state].parent.valid(); state = nodes_[state].parent) {
      way.push_back(state);
    }
    std::vector<Move> moves;
    IdVector<VertexId, MoverId> leaving(instance_.graph().vertex_count());
    for (Time time; !way.empty(); way.pop_back(), time += one_tick) {
      load(nodes_[way.back()].parent);
      const auto target = [next = states_[way.back()]](MoverId mover) {
        return VertexId{next[mover.index()]};
      };
      for (const MoverId mover : current_.ids()) {
        leaving[current_[mover]] = target(mover) == current_[mover] ? MoverId{} : mover;
      }
      for (const VertexId tail : current_) {
        const std::ptrdiff_t before = std::ssize(moves);
        for (VertexId from = tail; leaving[from].valid(); from = moves.back().to) {
          const MoverId mover = std::exchange(leaving[from], {});
          moves.push_back(
              {.mover = mover, .from = from, .to = target(mover), .start = time, .end = time + one_tick});
        }
        std::reverse(moves.begin() + before, moves.end());
      }
    }
    return moves;
  }

  const Instance& instance_;
  CrowdStep step_;
  std::vector<MoverId> longest_first_;
  StateTable states_;
  IdVector<StateId, Node> nodes_;
  std::vector<StateId> stack_;
  std::size_t returns_ = 0;
  Configuration current_;
  std::vector<StateTable::Word> words_;
};

using Team = IdVector<MoverId, MoverId>;

/// The movers of each connected part of the graph. Small teams come first, since their proofs are quick.
std::vector<Team> teams_by_part(const Instance& instance) {
  IdVector<VertexId, std::optional<std::size_t>> parts(instance.graph().vertex_count());
  std::vector<Team> teams;
  for (const MoverId mover : instance.movers.ids()) {
    const VertexId start = instance.movers[mover].start;
    if (!parts[start]) {
      for (std::vector<VertexId> open{start}; !open.empty();) {
        const VertexId vertex = open.back();
        open.pop_back();
        if (!std::exchange(parts[vertex], teams.size())) {
          std::ranges::copy(instance.network.neighbours(vertex), std::back_inserter(open));
        }
      }
      teams.emplace_back();
    }
    teams[*parts[start]].add(mover);
  }
  std::ranges::stable_sort(teams, {}, [](const Team& team) { return team.size(); });
  return teams;
}

}  // namespace

CrowdResult search_crowd(const Instance& instance, std::uint64_t seed) {
  CrowdResult all{.verdict = JointVerdict::solved};
  for (const Team& team : teams_by_part(instance)) {
    Movers movers;
    for (const MoverId mover : team) {
      movers.add(instance.movers[mover]);
    }
    const Instance part{instance.network, movers, instance.reservations, instance.limits};
    const CrowdResult result = CrowdSearch(part, seed).run();
    if (result.verdict != JointVerdict::solved) {
      const auto away = std::ranges::find_if(
          movers, [](const Mover& mover) { return !mover.idle() && mover.start != mover.goal; });
      return {.verdict = result.verdict,
              .stuck = team[MoverId{static_cast<std::size_t>(away - movers.begin())}]};
    }
    for (Move move : result.moves) {
      move.mover = team[move.mover];
      all.moves.push_back(move);
    }
  }
  return all;
}

}  // namespace weft::mapf
