#include "footprint.hpp"

#include <algorithm>

namespace weft::formats {

Footprint::Footprint(const Model& model, const PlannedAction& action, Endpoint endpoint)
    : parameters_(action.args) {
  const Action& schema = model.domain().actions[action.action];
  const bool instant = action.duration == Time{};
  if (instant || endpoint == Endpoint::start) {
    add_event(schema.at_start, schema.start_effects);
    for (const DurationBound& bound : schema.duration) {
      collect(bound.value, reads_);
    }
  }
  if (instant || endpoint == Endpoint::end) {
    add_event(schema.at_end, schema.end_effects);
  }
  collect(schema.over_all, invariants_);
}

bool Footprint::clashes_with(const Footprint& other) const {
  return overlap(writes_, other.reads_) || overlap(reads_, other.writes_) || overlap(writes_, other.writes_);
}

bool Footprint::encloses_or_lies_in(const Footprint& other) const {
  return overlap(writes_, other.invariants_) || overlap(invariants_, other.writes_);
}

bool Footprint::overlap(const Cells& some, const Cells& others) {
  const auto may_be_equal = [](ObjectId one, ObjectId other) {
    return !one.valid() || !other.valid() || one == other;
  };
  return std::ranges::any_of(some, [&](const Cell& one) {
    return std::ranges::any_of(others, [&](const Cell& other) {
      return one.fluent == other.fluent && std::ranges::equal(one.args, other.args, may_be_equal);
    });
  });
}

Footprint::Cell Footprint::cell(FluentId fluent, const std::vector<Term>& args) const {
  Cell result{fluent, {}};
  for (const Term& arg : args) {
    const bool is_parameter = arg.kind == Term::Kind::variable && arg.variable.index() < parameters_.size();
    result.args.push_back(is_parameter ? parameters_[arg.variable.index()] : arg.constant.object());
  }
  return result;
}

void Footprint::collect(const Term& term, Cells& cells) const {
  if (term.kind == Term::Kind::fluent) {
    cells.push_back(cell(term.fluent, term.args));
  }
  for (const Term& arg : term.args) {
    collect(arg, cells);
  }
}

void Footprint::collect(const Conditions& conditions, Cells& cells) const {
  for (const Condition& condition : conditions) {
    if (condition.kind == Condition::Kind::atom) {
      cells.push_back(cell(condition.predicate, condition.terms));
    }
    for (const Term& term : condition.terms) {
      collect(term, cells);
    }
    collect(condition.children, cells);
  }
}

void Footprint::add_event(const Conditions& conditions, const std::vector<Effect>& effects) {
  collect(conditions, reads_);
  for (const Effect& effect : effects) {
    writes_.push_back(cell(effect.target.fluent, effect.target.args));
    for (const Term& arg : effect.target.args) {
      collect(arg, reads_);
    }
    collect(effect.value, reads_);
    collect(effect.when, reads_);
  }
}

}  // namespace weft::formats
