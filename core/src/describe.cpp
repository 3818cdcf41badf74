#include <fmt/core.h>

#include <weft/core/describe.hpp>

namespace weft {
namespace {

std::string_view symbol(Comparison comparison) {
  switch (comparison) {
    case Comparison::less:
      return "<";
    case Comparison::less_equal:
      return "<=";
    case Comparison::greater:
      return ">";
    case Comparison::greater_equal:
      return ">=";
    default:
      return "=";
  }
}

struct Printer {
  const Model& model;
  const Scope& scope;
  const Binding& binding;

  template <class Part>
  std::string list(std::string_view head, const std::vector<Part>& parts) const {
    std::string text = fmt::format("({}", head);
    for (const Part& part : parts) {
      text += " " + print(part);
    }
    return text + ")";
  }

  std::string print(const Term& term) const {
    switch (term.kind) {
      case Term::Kind::variable: {
        const bool bound = term.variable.index() < binding.size() && binding[term.variable].valid();
        return bound ? model.name(binding[term.variable]) : scope.variables[term.variable].name;
      }
      case Term::Kind::constant:
        return describe(model, term.constant);
      case Term::Kind::fluent: {
        const Fluent& fluent = model.domain().fluents[term.fluent];
        return fluent.kind == Fluent::Kind::attribute ? print(term.args.front()) + "." + fluent.name
                                                      : list(fluent.name, term.args);
      }
      case Term::Kind::duration:
        return "?duration";
      case Term::Kind::sum:
        return list("+", term.args);
      case Term::Kind::difference:
        return list("-", term.args);
      case Term::Kind::product:
        return list("*", term.args);
      default:
        return list("/", term.args);
    }
  }

  std::string quantifier(std::string_view word, const Condition& condition) const {
    std::string variables;
    Binding outer = binding;
    outer.resize(scope.variables.size());
    for (const VariableId id : condition.variables) {
      const Variable& variable = scope.variables[id];
      variables += fmt::format("{}{} - {}", variables.empty() ? "" : " ", variable.name,
                               model.domain().types[variable.type].name);
      outer[id] = {};
    }
    return Printer{model, scope, outer}.list(fmt::format("{} ({})", word, variables), condition.children);
  }

  std::string print(const Condition& condition) const {
    switch (condition.kind) {
      case Condition::Kind::all:
        return list("and", condition.children);
      case Condition::Kind::any:
        return list("or", condition.children);
      case Condition::Kind::negation:
        return list("not", condition.children);
      case Condition::Kind::atom:
        return list(model.domain().fluents[condition.predicate].name, condition.terms);
      case Condition::Kind::compare:
        return list(symbol(condition.comparison), condition.terms);
      case Condition::Kind::has_type:
        return fmt::format("(sortof {} - {})", print(condition.terms.front()),
                           model.domain().types[condition.type].name);
      case Condition::Kind::forall:
        return quantifier("forall", condition);
      default:
        return quantifier("exists", condition);
    }
  }
};

}  // namespace

std::string describe_call(const Model& model, std::string_view name, std::span<const ObjectId> args) {
  std::string text = "(";
  text += name;
  for (const ObjectId arg : args) {
    text += ' ';
    text += arg.valid() ? std::string_view{model.name(arg)} : "?";
  }
  return text + ")";
}

std::string describe(const Model& model, const Subtask& ground) {
  std::vector<ObjectId> args;
  for (const Term& arg : ground.args) {
    args.push_back(arg.constant.object());
  }
  return describe_call(model, model.domain().tasks[ground.task].name, args);
}

std::string describe_cell(const Model& model, FluentId fluent, std::span<const ObjectId> args) {
  const Fluent& declared = model.domain().fluents[fluent];
  return declared.kind == Fluent::Kind::attribute ? model.name(args.front()) + "." + declared.name
                                                  : describe_call(model, declared.name, args);
}

std::string describe(const Model& model, Value value) {
  switch (value.kind()) {
    case Value::Kind::truth:
      return value.is_true() ? "true" : "false";
    case Value::Kind::object:
      return model.name(value.object());
    case Value::Kind::number:
      return fmt::format("{:.15g}", value.number());
    default:
      return "no value";
  }
}

std::string describe(const Model& model, const Term& term, const Scope& scope, const Binding& binding) {
  return Printer{model, scope, binding}.print(term);
}

std::string describe(const Model& model, const Condition& condition, const Scope& scope,
                     const Binding& binding) {
  return Printer{model, scope, binding}.print(condition);
}

}  // namespace weft
