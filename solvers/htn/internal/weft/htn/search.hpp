#pragma once

// The one decomposition search: lifted, lazy and depth first, in the order of execution.
//
// It chooses in turn the next task, values for that task's free arguments, a method with its binding,
// and a way to carry out each leaf. Once a task is chosen the search stays within it until an action is
// done, so a method's conditions are judged in the state before its first action.
//
// Recursion and interleaving are bounded, which makes each run finite; a caller that finds nothing
// asks what was cut, and runs again with wider bounds. Where the world has fingerprints, a state and
// agenda that were seen before are not searched twice.

#include <deque>
#include <limits>
#include <memory>
#include <variant>
#include <vector>

#include <weft/core/stop.hpp>
#include <weft/htn/order.hpp>
#include <weft/htn/world.hpp>

namespace weft::htn {

struct Bounds {
  Outlook outlook = Outlook::statics;
  std::size_t repeats = 0;  ///< Of one task, in one state, inside itself.
  std::size_t nesting =
      std::numeric_limits<std::size_t>::max();  ///< Of one task, with any arguments, before an action.
  std::size_t interleavings = 0;                ///< Switches away from a task that is under way.
  bool one_order = false;                       ///< Unordered tasks come only as they are listed.
  std::size_t steps = 0;
  std::size_t memory_bytes = 0;
  Stop stop;
  std::uint64_t seed = 0;
  bool shuffled = false;  ///< Otherwise alternatives come as the domain lists them.
  bool roams = false;  ///< Whenever progress stalls, go back a way and on in another order. Takes no script.
  bool guesses = false;  ///< Follow the world's guesses, which may lose plans.
};

/// What kept a run from being exhaustive.
struct Cuts {
  bool repeats = false;
  bool nesting = false;
  bool interleavings = false;
  bool hints = false;
};

/// Which alternative a run took at one choice.
struct Decision {
  std::size_t taken = 0;
  bool has_rival = false;
};

/// The structures that a search reads and grows.
struct Workspace {
  Trail& trail;
  const Hierarchy& hierarchy;
  const Cells& cells;
  Tree& tree;
};

class Agenda;

class Search {
 public:
  enum class Status : std::uint8_t {
    solved,
    paused,
    exhausted,
    hopeless,
    out_of_steps,
    out_of_memory,
    stopped
  };

  /// The run repeats the choices of `script`, except that at the last it may also take any later one.
  Search(const Workspace& space, World& world, RequestId request, const Bounds& bounds,
         std::vector<std::size_t> script = {});
  /// Undoes the run, unless it is kept.
  ~Search();

  /// On to the next solution, or until it has taken this many more steps.
  Status run(std::size_t slice = std::numeric_limits<std::size_t>::max());
  /// Leaves the present solution in the tree and the world.
  void keep();
  /// Undoes the run, and tells how it got to where it was.
  std::vector<Decision> unwind();

  NodeId root() const { return root_; }
  /// Whether the script has no say in the choice that is being made.
  bool is_past_script() const { return choices_.size() > script_.size(); }
  const Cuts& cuts() const { return cuts_; }
  std::size_t steps() const { return steps_; }

 private:
  struct TaskChoice {
    std::vector<NodeId> candidates;
    std::size_t free_count = 0;  ///< The rest interleave.
    std::size_t next = 0;
  };

  struct ArgsChoice {
    NodeId node;
    Matches matches;
  };

  struct MethodChoice {
    NodeId node;
    std::vector<MethodId> untried;  ///< Last first. A root has one entry, without an id.
    MethodId method;
    std::optional<Matches> matches;
  };

  struct WayChoice {
    NodeId node;
    std::unique_ptr<Ways> ways;
    bool first_is_done = false;
  };

  struct Mark {
    Trail::Mark shared;
    Trail::Mark agenda;
  };

  struct Choice {
    std::variant<TaskChoice, ArgsChoice, MethodChoice, WayChoice> alternatives;
    Mark mark;
    std::size_t drawn = 0;
    std::size_t progress = 0;
  };

  std::optional<Status> limit_reached();
  void step();
  void roam();
  void jump_back(Trail::Mark blame);
  Mark mark() const;
  void undo_to(Mark mark);
  std::optional<std::uint64_t> salt() const;
  Facts facts() const;
  void note_dead_end(NodeId node, NetworkId network, const Matches& matches);
  template <class Alternatives>
  void push(Alternatives alternatives);

  // `draw` moves to the next alternative, and `follow` acts on it up to the next choice.
  static bool draw(TaskChoice& choice);
  bool draw(ArgsChoice& choice);
  bool draw(MethodChoice& choice);
  static bool draw(WayChoice& choice);
  void follow(const TaskChoice& choice);
  void follow(const ArgsChoice& choice);
  void follow(const MethodChoice& choice);
  void follow(const WayChoice& choice);

  std::optional<Matches> match_head(NodeId node, MethodId method);
  void choose_task();
  void choose_args(NodeId node);
  void begin(NodeId node);
  void perform(NodeId node);
  void finish(NodeId node);

  Workspace space_;
  World& world_;
  Bounds bounds_;
  mutable Allowance allowance_{bounds_.stop};
  std::vector<std::size_t> script_;

  std::optional<Checkpoint> checkpoint_;
  NodeId root_;
  std::unique_ptr<Agenda> agenda_;
  std::deque<Choice> choices_;
  NodeId only_task_;  ///< The task that comes next, where there is no choice.
  Order order_;
  Cuts cuts_;
  std::size_t steps_ = 0;
  bool solved_ = false;
};

}  // namespace weft::htn
