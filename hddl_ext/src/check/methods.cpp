#include "check/methods.hpp"

#include <array>

#include "check/conditions.hpp"
#include "check/declarations.hpp"
#include "check/network_reader.hpp"

namespace weft::hddl {
namespace {

void claim_constant(const Term& term, const Form& form, Symbols& symbols) {
  if (term.kind == Term::Kind::fluent) {
    symbols.constancy_claims.push_back({ConstancyClaim::Place::method_precondition, term.fluent, &form});
  }
  for (const Term& arg : term.args) {
    claim_constant(arg, form, symbols);
  }
}

void claim_constant(const Condition& condition, const Form& form, Symbols& symbols) {
  if (condition.kind == Condition::Kind::atom) {
    symbols.constancy_claims.push_back(
        {ConstancyClaim::Place::method_precondition, condition.predicate, &form});
  }
  for (const Term& term : condition.terms) {
    claim_constant(term, form, symbols);
  }
  for (const Condition& child : condition.children) {
    claim_constant(child, form, symbols);
  }
}

void read_precondition(const Form& form, NetworkReader& network) {
  for (TimedCondition& timed : read_timed_conditions(form, network.terms())) {
    if (timed.moment == Moment::at_end) {
      fail(*timed.form, "a method's condition 'at end' is not supported; claim it in the method's ':effect'");
    }
    if (timed.moment == Moment::over_all) {
      claim_constant(timed.condition, *timed.form, network.terms().symbols());
    }
    network.add(std::move(timed.condition));
  }
}

/// The words of an action's effect would otherwise be reported as mere misplaced ones.
void refuse_changes(const Form& form, const Symbols& symbols) {
  static constexpr auto changes =
      std::to_array<std::string_view>({"assign", "increase", "decrease", "scale-up", "scale-down", "when"});
  if (form.is_call() && is_among(form.head().text, changes) &&
      !symbols.fluent_ids.contains(form.head().text)) {
    fail(form.head(),
         "{} is not supported in a method's ':effect', which is a condition to check and changes nothing",
         quote(form.head()));
  }
  for (const Form& item : form.items) {
    refuse_changes(item, symbols);
  }
}

Conditions read_claims(const Form& form, TermReader& terms) {
  refuse_changes(form, terms.symbols());
  Conditions claims;
  for (TimedCondition& timed : read_timed_conditions(form, terms)) {
    if (timed.moment.value_or(Moment::at_end) != Moment::at_end) {
      fail(*timed.form, "a method's effect '{}' is not supported: it is checked as the method ends",
           spelling(*timed.moment));
    }
    claims.push_back(std::move(timed.condition));
  }
  return claims;
}

Subtask read_own_task(const Form& name, const Fields& fields, NetworkReader& network) {
  const Form* form = fields.find(":task");
  if (form == nullptr) {
    fail(name, "the method {} has no ':task'", quote(name));
  }
  Subtask call = network.call(*form);
  if (network.terms().symbols().domain.tasks[call.task].primitive()) {
    fail(form->head(), "{} is an action, and only a ':task' can have methods", quote(form->head()));
  }
  return call;
}

}  // namespace

void read_method(const Form& section, Symbols& symbols) {
  static const std::vector<Keyword> keywords = NetworkReader::keywords(
      {{":task"}, {":precondition"}, {":condition", ":precondition"}, {":effect"}, {":duration"}});
  const Form& name = declared_name(section);
  if (!symbols.method_ids.add(name.text, MethodId{symbols.domain.methods.size()})) {
    fail(name, "duplicate name {}: a method has it already", quote(name));
  }
  const Fields fields{section.args().subspan(1), keywords};
  if (!fields.members(":duration").empty()) {
    fail(*fields.find(":duration"), "durative methods (a method's ':duration') are not supported");
  }
  NetworkReader network{symbols, fields.list(":parameters")};
  Subtask own = read_own_task(name, fields, network);
  Method method{.name = std::string{name.text},
                .task = own.task,
                .task_args = std::move(own.args),
                .external = section.calls(":f-method"),
                .where = name.where()};
  network.read(fields);
  if (const Form* precondition = fields.find(":precondition")) {
    read_precondition(*precondition, network);
  }
  if (const Form* effect = fields.find(":effect")) {
    method.claims = read_claims(*effect, network.terms());
  }
  method.body = network.finish();
  if (method.external && !method.body.subtasks.empty()) {
    fail(name, "the f-method {} cannot have subtasks: its plug-in supplies the actions", quote(name));
  }
  symbols.domain.tasks[own.task].methods.push_back(symbols.domain.methods.add(std::move(method)));
}

}  // namespace weft::hddl
