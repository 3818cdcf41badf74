#include "joint_search.hpp"

#include <algorithm>

#include "min_heap.hpp"
#include "state_table.hpp"

namespace weft::mapf {
namespace {

using Word = StateTable::Word;

/// How much more the time still to go counts than the time driven. It trades length for a smaller search.
constexpr std::int64_t greed = 4;

/// Weighted A*. A state lists the vertices of the mobile movers. Idle movers of one profile are
/// interchangeable, so theirs are kept sorted.
class JointSearch {
 public:
  explicit JointSearch(Yard& yard)
      : yard_(yard), instance_(yard.instance()), taken_(instance_.graph().vertex_count()) {
    for (const MoverId mover : instance_.movers.ids()) {
      if (!yard.pinned(mover)) {
        slots_.push_back(mover);
      }
    }
    std::ranges::stable_sort(slots_, {}, [&](MoverId mover) {
      return std::pair{instance_.movers[mover].idle(), instance_.movers[mover].profile};
    });
  }

  JointVerdict run() {
    for (const MoverId mover : slots_) {
      next_.push_back(static_cast<Word>(yard_.position(mover).index()));
      restore_order(next_.size() - 1);
    }
    reach({});
    while (!open_.empty()) {
      const Entry entry = open_.pop();
      if (entry.to_go == Time{}) {
        replay(entry.state);
        return JointVerdict::solved;
      }
      if (nodes_.size() > instance_.limits.configurations || instance_.limits.stop.reached()) {
        return JointVerdict::gave_up;
      }
      expand(entry.state);
    }
    return JointVerdict::exhausted;
  }

 private:
  struct Node {
    StateId parent;
    EdgeId via;
    Time driven;
  };

  struct Entry {
    Time priority;
    Time to_go;
    StateId state;

    auto operator<=>(const Entry&) const = default;
  };

  bool interchangeable(std::size_t first_slot, std::size_t second_slot) const {
    const Mover& first = instance_.movers[slots_[first_slot]];
    const Mover& second = instance_.movers[slots_[second_slot]];
    return first.idle() && second.idle() && first.profile == second.profile;
  }

  void restore_order(std::size_t slot) {
    for (; slot > 0 && interchangeable(slot - 1, slot) && next_[slot - 1] > next_[slot]; --slot) {
      std::swap(next_[slot - 1], next_[slot]);
    }
    for (; slot + 1 < next_.size() && interchangeable(slot, slot + 1) && next_[slot] > next_[slot + 1];
         ++slot) {
      std::swap(next_[slot], next_[slot + 1]);
    }
  }

  void expand(StateId state) {
    current_.assign(states_[state].begin(), states_[state].end());
    for (const Word vertex : current_) {
      taken_[VertexId{vertex}] = state;
    }
    for (std::size_t slot = 0; slot < slots_.size(); ++slot) {
      for (const EdgeId edge : instance_.graph().edges_from(VertexId{current_[slot]})) {
        const VertexId to = instance_.network.target(edge);
        const Time time = instance_.times(slots_[slot])[edge];
        if (time.finite() && taken_[to] != state && !yard_.is_wall(to)) {
          next_ = current_;
          next_[slot] = static_cast<Word>(to.index());
          restore_order(slot);
          reach({.parent = state, .via = edge, .driven = nodes_[state].driven + time});
        }
      }
    }
  }

  void reach(const Node& node) {
    Time to_go;
    for (std::size_t slot = 0; slot < slots_.size() && !instance_.movers[slots_[slot]].idle(); ++slot) {
      to_go += instance_.times_to_goal(slots_[slot])[VertexId{next_[slot]}];
      if (!to_go.finite()) {
        return;
      }
    }
    if (states_.intern(next_).index() == nodes_.size()) {
      open_.push({.priority = node.driven + to_go * greed, .to_go = to_go, .state = nodes_.add(node)});
    }
  }

  void replay(StateId last) {
    std::vector<EdgeId> edges;
    for (StateId state = last; nodes_[state].parent.valid(); state = nodes_[state].parent) {
      edges.push_back(nodes_[state].via);
    }
    for (; !edges.empty(); edges.pop_back()) {
      yard_.move(edges.back());
    }
  }

  Yard& yard_;
  const Instance& instance_;
  /// The mover behind each word of a state: those with goals first.
  std::vector<MoverId> slots_;

  StateTable states_;
  IdVector<StateId, Node> nodes_;
  MinHeap<Entry> open_;
  /// The last expanded state in which the vertex was occupied.
  IdVector<VertexId, StateId> taken_;
  std::vector<Word> current_;
  std::vector<Word> next_;
};

}  // namespace

JointVerdict search_jointly(Yard& yard) {
  return JointSearch(yard).run();
}

}  // namespace weft::mapf
