#include "decomposition.hpp"

#include <algorithm>
#include <cstdint>
#include <deque>
#include <utility>

#include "binding.hpp"
#include "matching.hpp"

namespace weft::validation {
namespace {

constexpr std::size_t base_budget = 1'000'000;
constexpr std::size_t budget_per_node = 20;

/// The states in which a task may take place, both ends included.
struct Window {
  StateId from;
  StateId until;
};

/// Which of an instance's matchings to settle for: the first that works, or the one that is over soonest.
enum class Aim : std::uint8_t { any, earliest };

/// An instance that is being checked.
struct Frame {
  Matcher matcher;
  Window window;
  /// Under the current matching. Once a subtask is checked, its `from` is the state in which it is over.
  IdVector<SubtaskId, Window> subtasks;
  SubtaskId cursor;  ///< The next subtask to check; none where a matching must be found first.
  StateId opening;   ///< The state from which the subtasks may take place.
  StateId over;      ///< The soonest that it is over, of all the matchings that have worked.
  Verdict fault;     ///< Of the first matching that has not.
};

Predecessors predecessors_in(const Network& network) {
  Predecessors predecessors(network.subtasks.size());
  for (const Ordering& ordering : network.ordering) {
    predecessors[ordering.second].push_back(ordering.first);
  }
  return predecessors;
}

class Decomposition {
 public:
  Decomposition(const Subject& subject, const Tree& tree, Past& past)
      : subject_(subject),
        tree_(tree),
        past_(past),
        budget_(base_budget + budget_per_node * (subject.plan.actions.size() + subject.plan.tasks.size())) {
    for (const Method& method : subject.model.domain().methods) {
      predecessors_.add(predecessors_in(method.body));
    }
  }

  Verdict check(const PlannedRequest& planned) {
    const Network& network = subject_.model.problem().requests[planned.request].network;
    const Predecessors predecessors = predecessors_in(network);
    const Instance root{network, predecessors, planned.roots, tree_.extent(planned.roots), planned.request};
    Verdict fault = check(root, Aim::any);
    if (fault && tree_.has_empty_task(planned.roots) && !check(root, Aim::earliest)) {
      return std::nullopt;
    }
    if (fault && budget_.spent()) {
      fault->message += " (not every other way to match children to subtasks was tried)";
    }
    return fault;
  }

 private:
  Verdict check(const Instance& root, Aim aim) {
    stack_.clear();
    push(root, {initial_state, subject_.events.final_state()});
    while (true) {
      Frame& frame = stack_.back();
      if (frame.cursor.valid() && frame.cursor.index() < frame.subtasks.size()) {
        enter_subtask(frame);
        continue;
      }
      const bool settled = frame.cursor.valid() && close_matching(frame, aim);
      if (!settled && open_matching(frame)) {
        continue;
      }
      if (!frame.over.valid() && !frame.fault) {
        frame.fault = frame.matcher.explain(budget_);
      }
      // Without a task that can move, no other matching above could mend this one.
      if (stack_.size() == 1 || (!frame.over.valid() && !can_move(frame.matcher.instance()))) {
        return frame.over.valid() ? std::nullopt : std::move(frame.fault);
      }
      pop();
    }
  }

  bool can_move(const Instance& instance) const {
    return instance.extent.empty() || tree_.has_empty_task(instance.children);
  }

  void push(const Instance& instance, Window window) {
    budget_.spend(1);
    stack_.push_back({.matcher = Matcher(subject_, tree_, instance), .window = window});
  }

  void pop() {
    Frame& child = stack_.back();
    Frame& parent = stack_[stack_.size() - 2];
    if (child.over.valid()) {
      leave_subtask(parent, child.over);
    } else {
      parent.cursor = {};
      if (!parent.fault) {
        parent.fault = std::move(child.fault);
      }
    }
    stack_.pop_back();
  }

  void enter_subtask(Frame& frame) {
    const Instance& parent = frame.matcher.instance();
    const PlanNode node = frame.matcher.child(frame.cursor);
    if (std::holds_alternative<StepId>(node)) {
      leave_subtask(frame, tree_.extent(node).after);
      return;
    }
    Window window = frame.subtasks[frame.cursor];
    for (const SubtaskId predecessor : parent.predecessors[frame.cursor]) {
      window.from = std::max(window.from, frame.subtasks[predecessor].from);
    }
    const auto id = std::get<PlannedTaskId>(node);
    const PlannedTask& task = subject_.plan.tasks[id];
    const Method& method = subject_.model.domain().methods[task.method];
    push({method.body, predecessors_[task.method], task.children, tree_.extent(node), parent.request, id,
          &method},
         window);
  }

  static void leave_subtask(Frame& frame, StateId over) {
    frame.subtasks[frame.cursor].from = over;
    frame.cursor = SubtaskId{frame.cursor.index() + 1};
  }

  /// Moves on to the next matching under which the instance's own conditions and claims hold.
  bool open_matching(Frame& frame) {
    const Instance& instance = frame.matcher.instance();
    while (frame.matcher.next(budget_)) {
      BindingSearch search(subject_.model, past_, instance.network.scope, frame.matcher.binding());
      frame.opening = instance.extent.empty() ? place_empty(search, instance, frame.window)
                                              : place_around_actions(search, instance, frame.window);
      if (frame.opening.valid()) {
        lay_out_windows(frame);
        frame.cursor = SubtaskId{0};
        return true;
      }
      if (!frame.fault) {
        frame.fault = instance.extent.empty() ? explain_empty(search, instance, frame.window)
                                              : explain_around_actions(search, instance);
      }
    }
    return false;
  }

  /// Notes that the current matching works. Returns whether no other is worth trying.
  static bool close_matching(Frame& frame, Aim aim) {
    const StateId last_action = frame.matcher.instance().extent.after;
    StateId over = std::max(frame.opening, last_action);
    for (const Window& subtask : frame.subtasks) {
      over = std::max(over, subtask.from);
    }
    frame.over = std::min(frame.over, over);
    return aim == Aim::any || over == std::max(frame.window.from, last_action);
  }

  void lay_out_windows(Frame& frame) const {
    const Instance& instance = frame.matcher.instance();
    frame.subtasks.assign(instance.network.subtasks.size(), {frame.opening, frame.window.until});
    for (std::size_t i = frame.subtasks.size(); i-- > 0;) {
      const SubtaskId id{i};
      const StateId limit = std::min(frame.subtasks[id].until, tree_.extent(frame.matcher.child(id)).before);
      for (const SubtaskId predecessor : instance.predecessors[id]) {
        frame.subtasks[predecessor].until = std::min(frame.subtasks[predecessor].until, limit);
      }
    }
  }

  /// An f-method that had nothing to do need not have been applicable.
  const Conditions& conditions_of(const Instance& instance) const {
    const bool idle = instance.method != nullptr && instance.method->external && instance.extent.empty();
    return idle ? none_ : instance.network.conditions;
  }

  const Conditions& claims_of(const Instance& instance) const {
    return instance.method != nullptr ? instance.method->claims : none_;
  }

  StateId earliest_state(BindingSearch& search, const Conditions& conditions, const Conditions& claims,
                         Window window) {
    for (StateId state = window.from; state <= window.until;) {
      const Moment moment(past_, state);
      if (search.satisfiable({{conditions, moment}, {claims, moment}})) {
        return state;
      }
      state = moment.next_change();
    }
    return {};
  }

  StateId place_empty(BindingSearch& search, const Instance& instance, Window window) {
    return earliest_state(search, conditions_of(instance), claims_of(instance), window);
  }

  /// The state from which the subtasks may take place, or none where a condition or a claim fails.
  StateId place_around_actions(BindingSearch& search, const Instance& instance, Window window) {
    const Extent extent = instance.extent;
    const Moment before(past_, extent.before);
    for (StateId state = extent.after;;) {
      const Moment after(past_, state);
      if (search.satisfiable({{conditions_of(instance), before}, {claims_of(instance), after}})) {
        break;
      }
      state = after.next_change();
      if (!subject_.events.ends_with(extent, state)) {
        return {};
      }
    }
    // A task without actions may come before the first action, but not before the conditions hold.
    return window.from < extent.before && tree_.has_empty_task(instance.children)
               ? earliest_state(search, conditions_of(instance), none_, {window.from, extent.before})
               : extent.before;
  }

  Violation explain_around_actions(BindingSearch& search, const Instance& instance) {
    const Moment before(past_, instance.extent.before);
    const Demand conditions{conditions_of(instance), before};
    if (!search.satisfiable({conditions})) {
      const StepId first = first_step(subject_, instance);
      return violation(Rule::precondition, first, "{} needs {}", name_of(subject_, instance),
                       search.explain({conditions}, "before " + subject_.name(first)));
    }
    const Moment after(past_, instance.extent.after);
    const StepId last = subject_.events.last(instance.extent).step;
    return violation(
        Rule::claim, last, "{} claims {}", name_of(subject_, instance),
        search.explain({conditions, {claims_of(instance), after}}, "after " + subject_.name(last)));
  }

  Violation explain_empty(BindingSearch& search, const Instance& instance, Window window) {
    const StateId applicable = earliest_state(search, conditions_of(instance), none_, window);
    const Moment moment(past_, applicable.valid() ? applicable : window.from);
    const std::string when = window.from == window.until
                                 ? name_state(window.from)
                                 : fmt::format("at some point from the state {} to that {}",
                                               name_state(window.from), name_state(window.until));
    const std::string cause = search.explain(
        {{conditions_of(instance), moment}, {applicable.valid() ? claims_of(instance) : none_, moment}},
        when);
    const bool before_an_event = window.until < subject_.events.final_state();
    return violation(applicable.valid() ? Rule::claim : Rule::precondition,
                     before_an_event ? subject_.events[window.until].step : StepId{},
                     "{} has no actions and {} {}", name_of(subject_, instance),
                     applicable.valid() ? "claims" : "needs", cause);
  }

  std::string name_state(StateId state) const {
    if (state == initial_state) {
      return "at the outset";
    }
    const Event& event = subject_.events[previous(state)];
    if (event.kind == Event::Kind::timed_facts) {
      return "after the timed facts at " + event.time.brief();
    }
    return (event.kind == Event::Kind::start ? "after the start of " : "after ") + subject_.name(event.step);
  }

  const Subject& subject_;
  const Tree& tree_;
  Past& past_;
  Budget budget_;
  IdVector<MethodId, Predecessors> predecessors_;
  std::deque<Frame> stack_;
  Conditions none_;
};

}  // namespace

Verdict check_decomposition(const Subject& subject, const Tree& tree, Past& past) {
  // In time order, so that the fault found is an early one and the plug-ins' replays move forward.
  std::vector<std::pair<StateId, const PlannedRequest*>> by_start;
  by_start.reserve(subject.plan.requests.size());
  for (const PlannedRequest& planned : subject.plan.requests) {
    if (!planned.begun) {
      by_start.emplace_back(tree.extent(planned.roots).before, &planned);
    }
  }
  std::ranges::sort(by_start);
  Decomposition decomposition(subject, tree, past);
  for (const auto& [start, planned] : by_start) {
    if (auto fault = decomposition.check(*planned)) {
      return fault;
    }
  }
  return std::nullopt;
}

}  // namespace weft::validation
