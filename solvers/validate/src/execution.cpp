#include "execution.hpp"

#include <algorithm>
#include <utility>

#include <weft/core/describe.hpp>

#include "checkers.hpp"
#include "relays.hpp"

namespace weft::validation {
namespace {

/// The state that the run has reached.
struct Present final : State {
  History& history;
  Checkers checkers;

  Present(const Subject& subject, History& record)
      : history(record), checkers(subject.model, subject.wiring) {}

  Value value(FluentId fluent, std::span<const ObjectId> args) const override {
    return history.latest(fluent, args);
  }

  bool holds(FluentId predicate, std::span<const ObjectId> args) const override {
    return checkers.holds(predicate, args, *this);
  }
};

/// Which running actions' `over all` conditions may have changed since they were last checked.
class Watches {
 public:
  void watch(CellId cell, StepId step) {
    watchers_.resize(std::max(watchers_.size(), cell.index() + 1));
    watchers_[cell].push_back(step);
  }

  void wake(StepId step) { awake_.push_back(step); }

  void changed(CellId cell) {
    if (cell.index() < watchers_.size()) {
      awake_.insert(awake_.end(), watchers_[cell].begin(), watchers_[cell].end());
      watchers_[cell].clear();
    }
  }

  std::vector<StepId> take_awake() {
    std::ranges::sort(awake_);
    awake_.erase(std::unique(awake_.begin(), awake_.end()), awake_.end());
    return std::exchange(awake_, {});
  }

 private:
  IdVector<CellId, std::vector<StepId>> watchers_;
  std::vector<StepId> awake_;
};

/// The present, as an `over all` condition reads it: each read sets a watch.
class Watching final : public State {
 public:
  Watching(Present& present, Watches& watches, StepId step)
      : present_(present), watches_(watches), step_(step) {}

  Value value(FluentId fluent, std::span<const ObjectId> args) const override {
    const CellId cell = present_.history.find_or_add(fluent, args);
    watches_.watch(cell, step_);
    return present_.history.latest(cell);
  }

  /// A checker has state of its own, so its answer may change with any event.
  bool holds(FluentId predicate, std::span<const ObjectId> args) const override {
    watches_.wake(step_);
    return present_.holds(predicate, args);
  }

 private:
  Present& present_;
  Watches& watches_;
  StepId step_;
};

/// One effect, with its target and operand read from the state before its event.
struct Update {
  CellId cell;
  Effect::Kind kind = Effect::Kind::assign;
  Value operand;
};

Value outcome(const Update& update, Value old) {
  switch (update.kind) {
    case Effect::Kind::increase:
      return calculate(Term::Kind::sum, old, update.operand);
    case Effect::Kind::decrease:
      return calculate(Term::Kind::difference, old, update.operand);
    case Effect::Kind::scale_up:
      return calculate(Term::Kind::product, old, update.operand);
    case Effect::Kind::scale_down:
      return calculate(Term::Kind::quotient, old, update.operand);
    default:
      return update.operand;
  }
}

/// A bound beyond the limit of time is as good as infinite.
Time nearest_time(double number) {
  return Time::from_number(number).value_or(number < 0 ? -Time::infinity() : Time::infinity());
}

/// How the duration should relate to the bound, or nothing where it does.
std::optional<std::string_view> broken_bound(Time duration, Comparison comparison, Time bound) {
  if (comparison == Comparison::equal && duration != bound) {
    return "";
  }
  if (comparison == Comparison::less_equal && duration > bound) {
    return "at most ";
  }
  if (comparison == Comparison::greater_equal && duration < bound) {
    return "at least ";
  }
  return std::nullopt;
}

class Execution {
 public:
  Execution(const Subject& subject, History& history)
      : subject_(subject),
        model_(subject.model),
        plan_(subject.plan),
        present_(subject, history),
        relays_(subject),
        holders_(model_.problem().objects.size()) {}

  Verdict run() {
    const Events& events = subject_.events;
    for (const StateId state : events.ids()) {
      now_ = state;
      if (auto fault = perform(events[state])) {
        return fault;
      }
      const bool instant_over =
          next(state) == events.final_state() || events[next(state)].time > events[state].time;
      if (auto fault = instant_over ? check_running(events[state].time) : std::nullopt) {
        return fault;
      }
    }
    return std::nullopt;
  }

 private:
  const Action& schema(StepId step) const { return model_.domain().actions[plan_.actions[step].action]; }

  Evaluator evaluator(StepId step, const State& state) {
    const PlannedAction& action = plan_.actions[step];
    binding_.assign(action.args.begin(), action.args.end());
    binding_.resize(schema(step).scope.variables.size());
    return {model_, schema(step).scope, binding_, state, action.duration};
  }

  Verdict perform(const Event& event) {
    if (event.kind == Event::Kind::timed_facts) {
      for (const TimedFact* timed : subject_.events.facts_at(event.time)) {
        const Fact& fact = timed->fact;
        updates_.push_back(
            {.cell = present_.history.find_or_add(fact.fluent, fact.args), .operand = fact.value});
      }
      return apply_updates(event.step);
    }
    const Evaluator before = evaluator(event.step, present_);
    if (auto fault = event.kind == Event::Kind::start ? start(event.step, before) : end(event.step, before)) {
      return fault;
    }
    if (const auto objection = present_.checkers.observe(event, plan_, present_)) {
      return violation(Rule::plugin, event.step, "{}: {}", subject_.name(event.step), *objection);
    }
    return apply_updates(event.step);
  }

  /// The model's state has the start of a running action in it, and its conditions are beyond anyone's
  /// choice.
  bool is_running(StepId step) const { return plan_.actions[step].phase == Phase::running; }

  Verdict start(StepId step, const Evaluator& before) {
    const Action& action = schema(step);
    if (is_running(step)) {
      for (const ObjectId resource : resources_of(step)) {
        ++holders_[resource];
      }
      return std::nullopt;
    }
    if (const Condition* unmet = before.first_unmet(action.at_start)) {
      return violation(Rule::at_start, step, "{} needs {}", subject_.name(step),
                       explain_unmet(before, *unmet, "as it starts"));
    }
    if (auto fault = check_duration(step, before)) {
      return fault;
    }
    if (auto fault = take_resources(step)) {
      return fault;
    }
    if (!action.over_all.empty()) {
      watches_.wake(step);
    }
    return collect_updates(step, action.start_effects, before);
  }

  Verdict end(StepId step, const Evaluator& before) {
    if (const Condition* unmet = is_running(step) ? nullptr : before.first_unmet(schema(step).at_end)) {
      return violation(Rule::at_end, step, "{} needs {}", subject_.name(step),
                       explain_unmet(before, *unmet, "as it ends at " + plan_.actions[step].end().brief()));
    }
    for (const ObjectId resource : resources_of(step)) {
      --holders_[resource];
    }
    return collect_updates(step, schema(step).end_effects, before);
  }

  Verdict check_running(Time time) {
    for (const StepId step : watches_.take_awake()) {
      if (plan_.actions[step].end() <= time) {
        continue;
      }
      const Watching watching(present_, watches_, step);
      const Evaluator during = evaluator(step, watching);
      if (const Condition* unmet = during.first_unmet(schema(step).over_all)) {
        const std::string when = fmt::format("until {}", plan_.actions[step].end().brief());
        return violation(Rule::over_all, step, "{} needs {} at {}", subject_.name(step),
                         explain_unmet(during, *unmet, when), time.brief());
      }
    }
    return std::nullopt;
  }

  Verdict check_duration(StepId step, const Evaluator& before) const {
    const Time duration = before.duration;
    if (schema(step).duration.empty() && duration != Time{}) {
      return violation(Rule::duration, step, "{} lasts {}, but takes no time", subject_.name(step),
                       duration.brief());
    }
    for (const DurationBound& bound : schema(step).duration) {
      const Value value = before.value(bound.value);
      if (!value.is_number()) {
        return violation(Rule::duration, step, "the duration of {} is unknown: {}", subject_.name(step),
                         explain_missing(before, bound.value));
      }
      const Time limit = nearest_time(value.number());
      if (const auto relation = broken_bound(duration, bound.comparison, limit)) {
        return violation(Rule::duration, step, "{} lasts {}, but must last {}{}", subject_.name(step),
                         duration.brief(), *relation, limit.brief());
      }
    }
    return std::nullopt;
  }

  Arguments resources_of(StepId step) const {
    Arguments resources;
    for (const ObjectId arg : plan_.actions[step].args) {
      if (model_.is_resource(arg) && std::find(resources.begin(), resources.end(), arg) == resources.end()) {
        resources.push_back(arg);
      }
    }
    return resources;
  }

  Verdict take_resources(StepId step) {
    for (const ObjectId object : model_.problem().out_of_service) {
      if (std::ranges::count(plan_.actions[step].args, object) > 0) {
        return violation(Rule::capacity, step, "{} needs {}, which is out of service", subject_.name(step),
                         model_.name(object));
      }
    }
    for (const ObjectId resource : resources_of(step)) {
      if (++holders_[resource] > model_.capacity(resource)) {
        return violation(Rule::capacity, step, "{} needs {}, whose capacity is {}{}", subject_.name(step),
                         model_.name(resource), model_.capacity(resource), name_holders(resource));
      }
    }
    return std::nullopt;
  }

  std::string name_holders(ObjectId resource) const {
    std::vector<std::string> names;
    for (const StepId step : plan_.actions.ids()) {
      const PlannedAction& action = plan_.actions[step];
      const Extent extent = subject_.events.extent(step);
      if (extent.before < now_ && now_ < extent.after && std::ranges::count(action.args, resource) > 0) {
        names.push_back(fmt::format("{} until {}", subject_.name(step), action.end().brief()));
      }
    }
    return names.empty() ? "" : ", but it is held by " + enumerate(names);
  }

  Verdict collect_updates(StepId step, const std::vector<Effect>& effects, const Evaluator& before) {
    Verdict fault;
    for (const Effect& effect : effects) {
      const bool failed = before.any_binding(effect.forall, [&] {
        if (before.first_unmet(effect.when) == nullptr) {
          fault = collect_update(step, effect, before);
        }
        return fault.has_value();
      });
      if (failed) {
        break;
      }
    }
    return fault;
  }

  Verdict collect_update(StepId step, const Effect& effect, const Evaluator& before) {
    Arguments args;
    const bool has_target = before.resolve(effect.target.args, args);
    const Value operand = before.value(effect.value);
    if (!has_target || operand.missing()) {
      return violation(Rule::effect, step, "{} cannot change {}: {}", subject_.name(step),
                       describe(model_, effect.target, before.scope, before.binding),
                       explain_missing(before, has_target ? effect.value : effect.target));
    }
    updates_.push_back(
        {present_.history.find_or_add(effect.target.fluent, view(args)), effect.kind, operand});
    return plan_.actions[step].repair && !is_running(step)
               ? relays_.check(step, effect.target.fluent, view(args), operand)
               : std::nullopt;
  }

  Verdict apply_updates(StepId step) {
    History& history = present_.history;
    // Facts are added last, so that one both deleted and added ends up true.
    for (const bool adding : {false, true}) {
      for (const Update& update : updates_) {
        if (update.operand.is_true() != adding) {
          continue;
        }
        const Value old = history.latest(update.cell);
        const Value value = outcome(update, old);
        if (value.missing() && step.valid()) {
          return violation(Rule::effect, step, "{} cannot change {}: {}", subject_.name(step),
                           describe_cell(model_, history.fluent(update.cell), history.args(update.cell)),
                           old.is_number() ? "it divides by zero or overflows" : "it has no value");
        }
        if (history.set(update.cell, value, next(now_))) {
          watches_.changed(update.cell);
        }
      }
    }
    updates_.clear();
    return std::nullopt;
  }

  const Subject& subject_;
  const Model& model_;
  const Plan& plan_;
  Present present_;
  RelayRule relays_;
  Watches watches_;
  IdVector<ObjectId, std::size_t> holders_;
  StateId now_ = initial_state;
  Binding binding_;
  std::vector<Update> updates_;
};

}  // namespace

Verdict execute(const Subject& subject, History& history) {
  return Execution(subject, history).run();
}

}  // namespace weft::validation
