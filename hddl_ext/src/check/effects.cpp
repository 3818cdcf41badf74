#include "check/effects.hpp"

#include <array>

#include "check/conditions.hpp"

namespace weft::hddl {
namespace {

std::optional<Effect::Kind> as_update(const Form& form, const Symbols& symbols) {
  struct Update {
    std::string_view word;
    Effect::Kind kind;
  };
  static constexpr auto updates = std::to_array<Update>({{"=", Effect::Kind::assign},
                                                         {"assign", Effect::Kind::assign},
                                                         {"increase", Effect::Kind::increase},
                                                         {"decrease", Effect::Kind::decrease},
                                                         {"scale-up", Effect::Kind::scale_up},
                                                         {"scale-down", Effect::Kind::scale_down}});
  for (const Update& update : updates) {
    if (form.calls(update.word)) {
      const bool targets_function = !form.args().empty() && form.args().front().is_list();
      return targets_function || !symbols.fluent_ids.contains(update.word) ? std::optional{update.kind}
                                                                           : std::nullopt;
    }
  }
  return std::nullopt;
}

/// What the forms around an effect say about it.
struct Surroundings {
  std::optional<Moment> moment;
  std::vector<VariableId> forall;
  std::vector<TimedCondition> when;
};

/// Flattens nested `forall`, `when` and times into one Effect for each change.
class EffectReader {
 public:
  EffectReader(TermReader& terms, Action& action) : terms_(&terms), action_(&action) {}

  void read(const Form& form, const Surroundings& outer) {
    for (const Form* member : conjuncts(form)) {
      const Form& head = expect_call(*member, "an effect such as '(name ...)'");
      if (const std::optional<Timed> timed = as_timed(*member)) {
        read_timed(*member, *timed, outer);
      } else if (head.is("forall")) {
        read_universal(expect_args(*member, 2), outer);
      } else if (head.is("when")) {
        read_conditional(expect_args(*member, 2), outer);
      } else {
        add(read_change(*member), outer);
      }
    }
  }

 private:
  bool takes_time() const { return !action_->duration.empty(); }

  void read_timed(const Form& form, Timed timed, Surroundings inner) {
    if (inner.moment) {
      fail(form, "'{}' cannot stand inside '{}'", spelling(timed.moment), spelling(*inner.moment));
    }
    if (timed.moment == Moment::over_all) {
      fail(form, "effects 'over all' are not supported: an effect happens 'at start' or 'at end'");
    }
    if (timed.moment == Moment::at_start && !takes_time()) {
      fail(form, "an effect 'at start' needs a ':duration', and '{}' has none", action_->name);
    }
    inner.moment = timed.moment;
    read(*timed.body, inner);
  }

  void read_universal(Forms args, Surroundings inner) {
    const std::vector<VariableId> variables = terms_->open_quantifier(args[0]);
    inner.forall.insert(inner.forall.end(), variables.begin(), variables.end());
    read(args[1], inner);
    terms_->close_quantifier();
  }

  void read_conditional(Forms args, Surroundings inner) {
    for (TimedCondition& condition : read_timed_conditions(args[0], *terms_)) {
      inner.when.push_back(std::move(condition));
    }
    read(args[1], inner);
  }

  Effect read_change(const Form& form) {
    if (const std::optional<Effect::Kind> kind = as_update(form, terms_->symbols())) {
      return read_update(*kind, expect_args(form, 2));
    }
    const bool deletes = form.calls("not");
    const Form& atom = deletes ? expect_args(form, 1).front() : form;
    if (deletes && atom.calls("=")) {
      fail(form, "an effect cannot negate '='; set the new value with '(= ...)'");
    }
    if (as_timed(atom)) {
      fail(atom, "the time goes outside 'not', as in '(at end (not ...))'");
    }
    Effect effect{.target = terms_->atom(atom), .value = Term::of(Value::of(!deletes))};
    check_changeable(effect.target.fluent, atom.head(), terms_->symbols());
    return effect;
  }

  Effect read_update(Effect::Kind kind, Forms args) {
    const auto duration = takes_time() ? TermReader::Duration::readable : TermReader::Duration::hidden;
    TypedTerm target = terms_->target(args[0]);
    check_changeable(target.term.fluent, args[0], terms_->symbols());
    if (kind != Effect::Kind::assign) {
      return {kind, terms_->number(args[0]), terms_->number(args[1], duration)};
    }
    TypedTerm value = terms_->term(args[1], duration);
    terms_->check_compatible(target, args[0], value, args[1]);
    return {kind, std::move(target.term), std::move(value.term)};
  }

  void add(Effect effect, const Surroundings& outer) {
    const Moment moment = outer.moment.value_or(Moment::at_end);
    effect.forall = outer.forall;
    for (const TimedCondition& test : outer.when) {
      if (takes_time() && test.moment.value_or(moment) != moment) {
        fail(*test.form,
             "'when' across times is not supported: this condition is '{}', but its effect is '{}'",
             spelling(*test.moment), spelling(moment));
      }
      effect.when.push_back(test.condition);
    }
    (moment == Moment::at_start ? action_->start_effects : action_->end_effects).push_back(std::move(effect));
  }

  TermReader* terms_;
  Action* action_;
};

}  // namespace

void read_effects(const Form& form, TermReader& terms, Action& action) {
  EffectReader{terms, action}.read(form, {});
}

void check_changeable(FluentId fluent, const Form& form, const Symbols& symbols) {
  const Fluent& declared = symbols.domain.fluents[fluent];
  if (declared.kind == Fluent::Kind::external) {
    fail(form, "'{}' is an f-predicate: its plug-in computes it, and nothing else may set it", declared.name);
  }
  if (is_capacity(declared, symbols.types)) {
    fail(form, "changing the 'capacity' of a resource is not supported; keep a level in another attribute");
  }
}

}  // namespace weft::hddl
