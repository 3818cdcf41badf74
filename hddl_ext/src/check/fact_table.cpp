#include "check/fact_table.hpp"

#include <algorithm>
#include <cmath>

#include <weft/core/words.hpp>

#include "check/effects.hpp"
#include "check/times.hpp"

namespace weft::hddl {
namespace {

bool is_timed_literal(const Form& form) {
  return form.calls("at") && form.items.size() > 2 && form.items[1].is_number();
}

void check_capacity(const Form& form) {
  const std::string what = std::string{capacity_range} + " as the capacity";
  if (!is_in_capacity_range(expect_number(form, what))) {
    fail_expected(form, what);
  }
}

}  // namespace

std::size_t FactTable::CellHash::operator()(const Cell& cell) const {
  constexpr std::size_t mixer = 0x9E3779B97F4A7C15;
  std::size_t hash =
      static_cast<std::size_t>(cell.time.value_or(Time{}).count()) * mixer + cell.fluent.index();
  for (const ObjectId arg : cell.args) {
    hash = hash * mixer + arg.index();
  }
  return hash;
}

void FactTable::read(const Form& form) {
  if (is_timed_literal(form)) {
    const Forms args = expect_args(form, 2);
    const Time time = read_nonnegative_time(args[0], "the time of a fact", terms_.symbols().warnings);
    for (const Form* literal : conjuncts(args[1])) {
      check_changeable(read_literal(*literal, time), *literal, terms_.symbols());
    }
    return;
  }
  const std::optional<Timed> timed = as_timed(form);
  if (!timed) {
    read_literal(form, std::nullopt);
    return;
  }
  if (timed->moment == Moment::at_end) {
    fail(form, "'at end' is not supported in ':init'; what must hold at the end goes in ':goal'");
  }
  for (const Form* literal : conjuncts(*timed->body)) {
    const FluentId fluent = read_literal(*literal, std::nullopt);
    if (timed->moment == Moment::over_all) {
      terms_.symbols().constancy_claims.push_back({ConstancyClaim::Place::initial_state, fluent, &form});
    }
  }
}

FluentId FactTable::read_literal(const Form& form, std::optional<Time> time) {
  if (form.calls("=")) {
    const Forms args = expect_args(form, 2);
    const TypedTerm target = terms_.target(args[0]);
    set(target, args[0], args[1], time);
    return target.term.fluent;
  }
  const bool holds = !form.calls("not");
  const Form& atom = holds ? form : expect_args(form, 1).front();
  const Term target = terms_.atom(atom);
  check_changeable(target.fluent, atom.head(), terms_.symbols());
  store(target, Value::of(holds), form, time);
  return target.fluent;
}

void FactTable::set(const TypedTerm& target, const Form& target_form, const Form& value,
                    std::optional<Time> time) {
  store(target.term, read_value(target, target_form, value), target_form, time);
}

Value FactTable::read_value(const TypedTerm& target, const Form& target_form, const Form& form) {
  Symbols& symbols = terms_.symbols();
  const FluentId fluent = target.term.fluent;
  if (is_capacity(symbols.domain.fluents[fluent], symbols.types)) {
    const ObjectId holder = target.term.args.front().constant.object();
    if (holder.valid() && symbols.types.is_a(symbols.objects[holder].type, Domain::resource_type)) {
      check_capacity(form);
    }
  }
  const TypedTerm value = terms_.term(form);
  if (value.term.kind != Term::Kind::constant) {
    fail_expected(form, "a number or the name of an object");
  }
  terms_.check_compatible(target, target_form, value, form);
  if (form.is_number() && symbols.time_fluents.contains(fluent)) {
    return Value::of(read_time(form, "a duration", symbols.warnings).to_number());
  }
  return value.term.constant;
}

void FactTable::store(const Term& target, Value value, const Form& form, std::optional<Time> time) {
  Fact fact{.fluent = target.fluent, .value = value};
  fact.args.reserve(target.args.size());
  for (const Term& arg : target.args) {
    if (arg.kind != Term::Kind::constant) {
      fail(form, "a fact takes the names of objects, not their attributes");
    }
    fact.args.push_back(arg.constant.object());
  }
  const auto [cell, added] = values_.try_emplace({time, fact.fluent, fact.args}, value);
  if (cell->second != value) {
    fail(form, "{} contradicts an earlier fact: it has another value{}", quote(form),
         time ? " at the same time" : "");
  }
  if (added && time) {
    timed_facts_.push_back({*time, std::move(fact)});
  } else if (added && value != Value::of(false)) {
    facts_.push_back(std::move(fact));
  }
}

void FactTable::move_into(Problem& problem) {
  std::ranges::stable_sort(timed_facts_, {}, &TimedFact::time);
  problem.facts = std::move(facts_);
  problem.timed_facts = std::move(timed_facts_);
}

}  // namespace weft::hddl
