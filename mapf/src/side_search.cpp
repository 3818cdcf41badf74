#include "side_search.hpp"

#include <algorithm>
#include <numeric>

#include "min_heap.hpp"

namespace weft::mapf {
namespace {

using Word = StateTable::Word;

/// A* whose states are the counts followed by the driver's vertex.
class SideSearch {
 public:
  SideSearch(const Yard& yard, const Cuts& cuts, MoverId driver, Driving driving)
      : yard_(yard),
        instance_(yard.instance()),
        cuts_(cuts),
        driver_(driver),
        driving_(driving),
        to_go_(instance_.times_to_goal(driver)) {}

  Passage run() {
    const VertexId start = yard_.position(driver_);
    const VertexId goal = instance_.movers[driver_].goal;
    if (!cuts_.connected(start, goal)) {
      return {.verdict = Passage::Verdict::impossible};
    }
    count_sides(yard_, cuts_, driver_, start, next_);
    others_ = std::accumulate(next_.begin(), next_.end(), std::size_t{0});
    reach(start, {}, {});
    while (!open_.empty() && !over_limit()) {
      const Entry entry = open_.pop();
      if (vertex_of(entry.state) == goal) {
        return {.verdict = Passage::Verdict::found, .waypoints = waypoints(entry.state)};
      }
      if (!std::exchange(nodes_[entry.state].expanded, true)) {
        expand(entry.state);
      }
    }
    return {.verdict = over_limit() ? Passage::Verdict::gave_up : Passage::Verdict::impossible};
  }

 private:
  struct Cost {
    Time driven;
    /// Movers on another side than at present, summed along the way: an estimate of their moves.
    std::size_t displaced = 0;

    auto operator<=>(const Cost&) const = default;
  };

  struct Node {
    StateId parent;
    Cost cost;
    bool expanded = false;
  };

  struct Entry {
    Cost estimate;
    Time to_go;
    StateId state;

    auto operator<=>(const Entry&) const = default;
  };

  /// A step of the driver, while the counts after it are chosen.
  struct Advance {
    StateId parent;
    VertexId to;
    Time driven;
    /// The side of `to` that the driver comes from.
    std::size_t behind = 0;
    /// The movers in the side that the driver enters.
    std::size_t met = 0;
  };

  bool over_limit() const { return generated_ > instance_.limits.configurations; }
  VertexId vertex_of(StateId state) const { return VertexId{states_[state].back()}; }

  Time step_time(VertexId from, VertexId to) const {
    if (driving_ == Driving::either_way) {
      return {};
    }
    const EdgeId edge = instance_.graph().find_edge(from, to);
    return edge.valid() && to_go_[to].finite() ? instance_.times(driver_)[edge] : Time::infinity();
  }

  void expand(StateId state) {
    const VertexId from = vertex_of(state);
    for (const VertexId to : cuts_.neighbours(from)) {
      const std::size_t entered = cuts_.side_of(from, to);
      const std::size_t room = cuts_.side_size(from, entered) - 1;
      const std::size_t met = states_[state][entered];
      const Time time = step_time(from, to);
      if (met > room || !time.finite()) {
        continue;
      }
      count_sides(yard_, cuts_, driver_, to, present_);
      next_.assign(present_.size(), 0);
      const Advance advance{.parent = state,
                            .to = to,
                            .driven = nodes_[state].cost.driven + time,
                            .behind = cuts_.side_of(to, from),
                            .met = met};
      spread(advance, 0, met, room);
    }
  }

  /// Tries every way to put `movers` on the sides from `side` on. `room` counts the vertices of those sides,
  /// and the vertices that are ahead of the driver before the step and behind it afterwards.
  void spread(const Advance& advance, std::size_t side, std::size_t movers, std::size_t room) {
    if (side == next_.size()) {
      next_[advance.behind] = static_cast<Word>(others_ - advance.met + movers);
      const std::size_t displaced = nodes_[advance.parent].cost.displaced + displacement();
      reach(advance.to, advance.parent, {.driven = advance.driven, .displaced = displaced});
      return;
    }
    const std::size_t size = side == advance.behind ? 0 : cuts_.side_size(advance.to, side);
    const std::size_t least = movers - std::min(movers, room - size);
    for (std::size_t count = least; count <= std::min(movers, size) && !over_limit(); ++count) {
      next_[side] = static_cast<Word>(count);
      spread(advance, side + 1, movers - count, room - size);
    }
  }

  std::size_t displacement() const {
    std::size_t total = 0;
    for (std::size_t side = 0; side < next_.size(); ++side) {
      total += next_[side] - std::min(next_[side], present_[side]);
    }
    return total;
  }

  void reach(VertexId vertex, StateId parent, Cost cost) {
    ++generated_;
    next_.push_back(static_cast<Word>(vertex.index()));
    const StateId state = states_.intern(next_);
    next_.pop_back();
    if (state.index() == nodes_.size()) {
      nodes_.emplace_back();
    } else if (nodes_[state].expanded || nodes_[state].cost <= cost) {
      return;
    }
    nodes_[state] = {.parent = parent, .cost = cost};
    cost.driven += to_go_[vertex];
    open_.push({.estimate = cost, .to_go = to_go_[vertex], .state = state});
  }

  std::vector<Waypoint> waypoints(StateId last) const {
    std::vector<Waypoint> result;
    for (StateId state = last; nodes_[state].parent.valid(); state = nodes_[state].parent) {
      const auto words = states_[state];
      result.push_back({.vertex = vertex_of(state), .counts = {words.begin(), words.end() - 1}});
    }
    std::ranges::reverse(result);
    return result;
  }

  const Yard& yard_;
  const Instance& instance_;
  const Cuts& cuts_;
  MoverId driver_;
  Driving driving_;
  const IdVector<VertexId, Time>& to_go_;
  std::size_t others_ = 0;

  StateTable states_;
  IdVector<StateId, Node> nodes_;
  MinHeap<Entry> open_;
  std::size_t generated_ = 0;
  SideCounts present_;
  SideCounts next_;
};

}  // namespace

Passage find_passage(const Yard& yard, const Cuts& cuts, MoverId driver, Driving driving) {
  return SideSearch(yard, cuts, driver, driving).run();
}

void count_sides(const Yard& yard, const Cuts& cuts, MoverId driver, VertexId vertex, SideCounts& counts) {
  counts.assign(cuts.side_count(vertex), 0);
  for (const MoverId mover : yard.instance().movers.ids()) {
    const VertexId position = yard.position(mover);
    if (mover != driver && position != vertex && cuts.connected(position, vertex)) {
      ++counts[cuts.side_of(vertex, position)];
    }
  }
}

}  // namespace weft::mapf
