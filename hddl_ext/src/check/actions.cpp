#include "check/actions.hpp"

#include "check/conditions.hpp"
#include "check/declarations.hpp"
#include "check/effects.hpp"
#include "check/times.hpp"

namespace weft::hddl {
namespace {

/// A factor or a divisor is a rate, not a time: rounding it to thousandths would distort the duration.
void note_time_fluents(const Term& duration, Symbols& symbols) {
  if (duration.kind == Term::Kind::fluent) {
    symbols.time_fluents.insert(duration.fluent);
  } else if (duration.kind == Term::Kind::sum || duration.kind == Term::Kind::difference) {
    for (const Term& operand : duration.args) {
      note_time_fluents(operand, symbols);
    }
  }
}

Term read_duration_value(const Form& form, TermReader& terms) {
  if (form.is_number()) {
    return Term::of(
        Value::of(read_nonnegative_time(form, "a duration", terms.symbols().warnings).to_number()));
  }
  Term value = terms.number(form);
  note_time_fluents(value, terms.symbols());
  return value;
}

DurationBound read_duration_bound(const Form& form, TermReader& terms) {
  std::optional<Comparison> comparison = form.is_call() ? as_comparison(form.head()) : std::nullopt;
  if (!comparison) {
    return {Comparison::equal, read_duration_value(form, terms)};
  }
  if (comparison == Comparison::less || comparison == Comparison::greater) {
    fail(form.head(), "strict bounds on a duration are not supported; use '{}='", form.head().text);
  }
  const Forms args = expect_args(form, 2);
  if (args[0].is("?duration")) {
    return {*comparison, read_duration_value(args[1], terms)};
  }
  if (!args[1].is("?duration")) {
    fail(args[0], "expected '?duration', found {}{}", quote(args[0]),
         did_you_mean(args[0].text, {{"?duration"}}));
  }
  if (comparison != Comparison::equal) {
    comparison = comparison == Comparison::less_equal ? Comparison::greater_equal : Comparison::less_equal;
  }
  return {*comparison, read_duration_value(args[0], terms)};
}

void read_duration(const Form& form, TermReader& terms, Action& action) {
  for (const Form* member : conjuncts(form)) {
    const std::optional<Timed> timed = as_timed(*member);
    if (!timed) {
      action.duration.push_back(read_duration_bound(*member, terms));
    } else if (timed->moment == Moment::at_start) {
      read_duration(*timed->body, terms, action);
    } else {
      fail(*member, "duration bounds '{}' are not supported: they are read at the start",
           spelling(timed->moment));
    }
  }
}

void read_precondition(const Form& form, TermReader& terms, Action& action) {
  for (TimedCondition& timed : read_timed_conditions(form, terms)) {
    const Moment moment = timed.moment.value_or(Moment::at_start);
    if (moment == Moment::at_start) {
      action.at_start.push_back(std::move(timed.condition));
    } else if (action.duration.empty()) {
      fail(*timed.form, "a condition '{}' needs a ':duration', and '{}' has none", spelling(moment),
           action.name);
    } else {
      (moment == Moment::over_all ? action.over_all : action.at_end).push_back(std::move(timed.condition));
    }
  }
}

}  // namespace

void read_action(const Form& section, Symbols& symbols) {
  const Form& name = declared_name(section);
  const Fields fields = action_fields(section);
  Action& action = symbols.domain.actions[symbols.domain.tasks[*symbols.task_ids.find(name.text)].action];
  TermReader terms{symbols, fields.list(":parameters")};
  const Form* duration = fields.find(":duration");
  if (duration != nullptr) {
    read_duration(*duration, terms, action);
  }
  if (section.calls(":durative-action") && action.duration.empty()) {
    if (duration == nullptr) {
      fail(name, "the durative action {} has no ':duration'", quote(name));
    }
    action.duration.push_back({Comparison::greater_equal, Term::of(Value::of(0.0))});
  }
  if (const Form* precondition = fields.find(":precondition")) {
    read_precondition(*precondition, terms, action);
  }
  if (const Form* effect = fields.find(":effect")) {
    read_effects(*effect, terms, action);
  }
  action.scope = terms.take_scope();
}

}  // namespace weft::hddl
