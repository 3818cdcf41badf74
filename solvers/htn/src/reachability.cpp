#include <algorithm>
#include <map>

#include <weft/core/describe.hpp>
#include <weft/htn/reachability.hpp>

namespace weft::htn {
namespace {

constexpr std::size_t most_work = 500'000;
constexpr std::size_t most_tries = 4'000'000;  ///< Of bindings for one action.
constexpr std::size_t deepest_task = 200;

Args objects_in(const std::vector<Term>& terms, const Binding& binding) {
  Args args;
  for (const Term& term : terms) {
    args.push_back(object_of(term, binding));
  }
  return args;
}

}  // namespace

/// Whether a task, with some arguments perhaps open, has a decomposition into applicable actions.
class Reachability::Descent {
 public:
  explicit Descent(const Reachability& bound) : bound_(bound), domain_(bound.model_.domain()) {}

  bool may_do_all(const Network& network, const Binding& binding, std::size_t depth = 0) {
    return std::ranges::all_of(network.subtasks, [&](const Subtask& subtask) {
      return may_do(subtask.task, objects_in(subtask.args, binding), depth);
    });
  }

  std::string lacking;

 private:
  bool may_do(TaskId id, const Args& args, std::size_t depth) {
    // A task within itself counts as possible.
    const auto [known, is_new] = verdicts_.try_emplace({id, {args.begin(), args.end()}}, true);
    if (!is_new || depth == deepest_task) {
      return known->second;
    }
    const Task& task = domain_.tasks[id];
    if (task.primitive()) {
      known->second = std::ranges::any_of(bound_.applicable_[task.action], [&](const Args& ground) {
        return std::ranges::equal(args, ground,
                                  [](ObjectId arg, ObjectId other) { return !arg.valid() || arg == other; });
      });
      lacking = known->second ? lacking : describe_call(bound_.model_, task.name, span_of(args));
      return known->second;
    }
    return known->second = std::ranges::any_of(task.methods, [&](MethodId method) {
             return may_apply(domain_.methods[method], args, depth);
           });
  }

  bool may_apply(const Method& method, const Args& args, std::size_t depth) {
    Binding binding(method.body.scope.variables.size());
    for (std::size_t position = 0; position < args.size(); ++position) {
      if (const Term& term = method.task_args[position]; term.kind == Term::Kind::variable) {
        binding[term.variable] = args[position];
      }
    }
    return may_do_all(method.body, binding, depth + 1);
  }

  const Reachability& bound_;
  const Domain& domain_;
  std::map<std::pair<TaskId, std::vector<ObjectId>>, bool> verdicts_;
};

Reachability::Reachability(const Model& model)
    : model_(model),
      cells_(model),
      unbounded_(model.domain().fluents.size()),
      applicable_(model.domain().actions.size()) {
  const auto& actions = model.domain().actions;
  for (const Action& action : actions) {
    for (const auto* effects : {&action.start_effects, &action.end_effects}) {
      for (const Effect& effect : *effects) {
        if (!effect.forall.empty() || !std::ranges::all_of(effect.target.args, is_plain)) {
          unbounded_[effect.target.fluent] = 1;
        }
      }
    }
  }
  for (const TimedFact& timed : model.problem().timed_facts) {
    if (timed.fact.value.is_true()) {
      reach(timed.fact.fluent, timed.fact.args);
    }
  }
  IdVector<ActionId, std::optional<Query>> queries;
  for (const Action& action : actions) {
    // What an action needs later than its start may come from its own start effects.
    Conditions conditions = relaxed(action.at_start, false);
    for (const Conditions* later : {&action.over_all, &action.at_end}) {
      std::ranges::move(relaxed(*later, !action.start_effects.empty()), std::back_inserter(conditions));
    }
    queries.emplace_back(Query::for_all_parameters(action.scope, std::move(conditions)));
  }
  for (bool grew = true; grew && work_ <= most_work;) {
    grew = false;
    for (const ActionId id : actions.ids()) {
      grew = apply(id, *queries[id]) || grew;
    }
  }
}

Value Reachability::at(CellId cell) const {
  ++work_;
  return cell.index() < reached_.size() && reached_[cell] != 0 ? Value::of(true) : cells_.initial(cell);
}

Value Reachability::value(FluentId fluent, std::span<const ObjectId> args) const {
  const CellId cell = cells_.find(fluent, args);
  const Value found = cell.valid() ? at(cell) : cells_.default_value(fluent);
  if (found.missing()) {
    log_.note_missing(model_, fluent, args);
  }
  return found;
}

/// The static conditions, and the plain positive atoms.
Conditions Reachability::relaxed(const Conditions& conditions, bool statics_only) const {
  Conditions kept;
  std::ranges::copy_if(conditions, std::back_inserter(kept), [&](const Condition& condition) {
    return is_static(model_, condition) ||
           (!statics_only && condition.kind == Condition::Kind::atom &&
            unbounded_[condition.predicate] == 0 &&
            model_.domain().fluents[condition.predicate].kind == Fluent::Kind::predicate &&
            std::ranges::all_of(condition.terms, is_plain));
  });
  return kept;
}

bool Reachability::may_last(const Action& action, Binding& binding) const {
  const Evaluator evaluator(model_, *this, action.scope, binding);
  return std::ranges::none_of(action.duration, [&](const DurationBound& bound) {
    return is_static(model_, {.terms = {bound.value}}) && evaluator.value(bound.value).missing();
  });
}

bool Reachability::reach(FluentId predicate, std::span<const ObjectId> args) {
  const CellId cell = cells_.intern(predicate, args);
  reached_.resize(std::max(reached_.size(), cell.index() + 1));
  return std::exchange(reached_[cell], 1) == 0;
}

/// Returns whether a fact was reached for the first time.
bool Reachability::apply(ActionId id, const Query& query) {
  const Action& action = model_.domain().actions[id];
  Allowance allowance{.tries = most_tries};
  const Facts facts{model_, cells_, *this, {}, &allowance};
  std::vector<Args>& applicable = applicable_[id];
  applicable.clear();
  for (Matches matches(query, facts, Binding(action.scope.variables.size()));
       ++work_ <= most_work && matches.next(facts);) {
    if (Binding binding = matches.binding(); may_last(action, binding)) {
      applicable.emplace_back(binding.begin(),
                              binding.begin() + static_cast<std::ptrdiff_t>(action.scope.parameter_count));
    }
  }
  work_ += allowance.is_spent ? most_work : 0;
  bool grew = false;
  for (const Args& args : applicable) {
    const Binding binding(args.begin(), args.end());
    for (const auto* effects : {&action.start_effects, &action.end_effects}) {
      for (const Effect& effect : *effects) {
        if (effect.value.constant.is_true() && unbounded_[effect.target.fluent] == 0) {
          grew = reach(effect.target.fluent, span_of(objects_in(effect.target.args, binding))) || grew;
        }
      }
    }
  }
  return grew;
}

std::optional<std::string> Reachability::refute(const Request& request, const Conditions& goal) const {
  if (work_ > most_work) {
    return std::nullopt;
  }
  if (Descent descent(*this);
      !descent.may_do_all(request.network, Binding(request.network.scope.variables.size()))) {
    return (descent.lacking.empty() ? "one of its tasks has no method"
                                    : "it needs " + descent.lacking + ", which can never apply") +
           log_.summary();
  }
  const Scope& scope = model_.problem().goal_scope;
  Binding binding(scope.variables.size());
  const Conditions needed = relaxed(goal, false);
  if (const Condition* unmet = Evaluator(model_, *this, scope, binding).first_unmet(needed)) {
    return "the goal " + describe(model_, *unmet, scope, {}) + " can never hold" + log_.summary();
  }
  return std::nullopt;
}

}  // namespace weft::htn
