#include "check/term_reader.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <ranges>

#include "syntax/unsupported.hpp"

namespace weft::hddl {
namespace {

/// Words that a misspelt predicate may have been meant for.
constexpr auto formula_words = std::to_array<std::string_view>(
    {"and", "or", "not", "imply", "forall", "exists", "when", "sortof", "assign", "increase", "decrease",
     "scale-up", "scale-down", "atstart", "atend", "overall"});

std::optional<Term::Kind> operation(const Form& word) {
  if (word.is("+") || word.is("-")) {
    return word.is("+") ? Term::Kind::sum : Term::Kind::difference;
  }
  if (word.is("*") || word.is("/")) {
    return word.is("*") ? Term::Kind::product : Term::Kind::quotient;
  }
  return std::nullopt;
}

TypedTerm numeric(Term term) {
  return {.term = std::move(term), .may_be_number = true};
}

Term combine(Term::Kind kind, Term left, Term right) {
  Term result{.kind = kind};
  result.args.push_back(std::move(left));
  result.args.push_back(std::move(right));
  return result;
}

}  // namespace

TypedTerm attribute_term(const Attribute& attribute, Term holder) {
  Term term{.kind = Term::Kind::fluent, .fluent = attribute.fluent};
  term.args.push_back(std::move(holder));
  const TypeId type = attribute.value_type;
  return {std::move(term), type, !type.valid() || type == Domain::object_type};
}

TermReader::TermReader(Symbols& symbols, Forms parameters) : symbols_(&symbols) {
  scope_.parameter_count = declare(parameters).size();
}

std::vector<VariableId> TermReader::declare(Forms variables) {
  NameTable<VariableId>& frame = frames_.emplace_back();
  std::vector<VariableId> ids;
  for (const TypedName& entry : typed_list(variables)) {
    const std::string_view text = expect_variable(*entry.name);
    if (entry.attributes != nullptr) {
      fail_expected(*entry.attributes, "a variable or '- type'");
    }
    ids.push_back(scope_.variables.add({std::string{text}, symbols_->types.read(entry.type)}));
    if (!frame.add(text, ids.back())) {
      fail(*entry.name, "duplicate variable {}", quote(*entry.name));
    }
  }
  return ids;
}

VariableId TermReader::add_parameter(Variable variable) {
  if (scope_.parameter_count++ != scope_.variables.size()) {
    throw Fault("a parameter was added after a quantifier");
  }
  return scope_.variables.add(std::move(variable));
}

std::vector<VariableId> TermReader::open_quantifier(const Form& variables) {
  if (!variables.is_round()) {
    fail_expected(variables, "a list of variables such as '(?x - type)'");
  }
  std::vector<VariableId> ids = declare(variables.items);
  // Whoever evaluates a quantifier recurses once for each variable.
  quantified_.push_back(ids.size() + (quantified_.empty() ? 0 : quantified_.back()));
  if (quantified_.back() > max_nesting) {
    fail(variables, "quantified variables nest deeper than the limit of {}", max_nesting);
  }
  return ids;
}

TypedTerm TermReader::term(const Form& form, Duration duration) {
  if (form.is_number()) {
    return numeric(Term::of(Value::of(expect_number(form, "a number"))));
  }
  if (form.is_word()) {
    return word(form, duration);
  }
  const std::optional<Term::Kind> kind = operation(expect_call(form, "a name, a variable or a number"));
  if (!kind) {
    return function(form);
  }
  if (*kind == Term::Kind::difference && form.args().size() == 1) {
    return numeric(combine(*kind, Term::of(Value::of(0.0)), number(form.args().front(), duration)));
  }
  const bool takes_many = *kind == Term::Kind::sum || *kind == Term::Kind::product;
  return numeric(
      arithmetic(*kind, takes_many && form.args().size() > 2 ? form.args() : expect_args(form, 2), duration));
}

/// Splits in halves, so that a long sum makes a shallow term.
Term TermReader::arithmetic(Term::Kind kind, Forms operands, Duration duration) {
  if (operands.size() == 1) {
    return number(operands.front(), duration);
  }
  const std::size_t half = (operands.size() + 1) / 2;
  Term left = arithmetic(kind, operands.first(half), duration);
  return combine(kind, std::move(left), arithmetic(kind, operands.subspan(half), duration));
}

TypedTerm TermReader::word(const Form& form, Duration duration) {
  std::size_t dot = form.text.find('.');
  if (dot == std::string_view::npos) {
    return form.is_variable() ? variable(form, duration) : name(form);
  }
  if (dot == 0 || form.text.ends_with('.') || form.text.find("..") != std::string_view::npos) {
    fail_expected(form, "an attribute term such as '?x.name'");
  }
  if (std::cmp_greater(std::ranges::count(form.text, '.'), max_nesting)) {
    fail(form, "attributes nest deeper than the limit of {}", max_nesting);
  }
  TypedTerm result = word(form.part(0, dot), duration);
  while (dot != std::string_view::npos) {
    const std::size_t start = dot + 1;
    dot = form.text.find('.', start);
    result = attribute(std::move(result), form.part(start, dot - start));
  }
  return result;
}

TypedTerm TermReader::variable(const Form& form, Duration duration) const {
  for (const auto& frame : std::views::reverse(frames_)) {
    if (const VariableId* id = frame.find(form.text)) {
      return {Term::of(*id), scope_.variables[*id].type};
    }
  }
  if (form.is("?duration")) {
    if (duration == Duration::hidden) {
      fail(form,
           "'?duration' is supported only as what ':duration' bounds, and in the values of that action's "
           "effects");
    }
    return numeric({.kind = Term::Kind::duration});
  }
  std::vector<std::string_view> visible;
  for (const NameTable<VariableId>& frame : frames_) {
    visible.insert(visible.end(), frame.names().begin(), frame.names().end());
  }
  if (duration == Duration::readable) {
    visible.emplace_back("?duration");
  }
  fail_unknown(form, "variable", visible);
}

TypedTerm TermReader::name(const Form& form) const {
  if (const ObjectId* object = symbols_->object_ids.find(form.text)) {
    return {Term::of(Value::of(*object)), symbols_->objects[*object].type};
  }
  if (const FluentId* id = symbols_->fluent_ids.find(form.text)) {
    const Fluent& fluent = symbols_->domain.fluents[*id];
    if (fluent.kind == Fluent::Kind::function && fluent.parameters.empty()) {
      return numeric({.kind = Term::Kind::fluent, .fluent = *id});
    }
  }
  refuse_if_unsupported(form);
  expect_name(form, "a name, a variable or a number");
  const std::string as_variable = fmt::format("?{}", form.text);
  if (std::ranges::any_of(frames_, [&](const auto& frame) { return frame.contains(as_variable); })) {
    fail(form, "unknown object {}; did you mean '{}'?", quote(form), as_variable);
  }
  fail_unknown(form, "object", symbols_->object_ids.names());
}

TypedTerm TermReader::attribute(TypedTerm holder, const Form& name) {
  if (!holder.type.valid()) {
    fail(name, "a number has no attribute {}", quote(name));
  }
  using Reach = AttributeTable::Reach;
  const Reach reach = holder.term.kind == Term::Kind::constant ? Reach::inherited : Reach::subtypes_too;
  const Attribute found =
      symbols_->attributes.find(holder.type, name, reach, symbols_->types, symbols_->domain);
  if (!found.fluent.valid()) {
    fail(name,
         "the reserved attribute {} is set in ':object-instances'; using it in a formula is not supported",
         quote(name));
  }
  return attribute_term(found, std::move(holder.term));
}

TypedTerm TermReader::function(const Form& call) {
  const FluentId* id = symbols_->fluent_ids.find(call.head().text);
  if (id == nullptr) {
    refuse_if_unsupported(call.head());
    fail_unknown(call.head(), "function", fluent_names(Use::value));
  }
  if (symbols_->domain.fluents[*id].kind != Fluent::Kind::function) {
    fail(call.head(), "{} is a predicate, but a value is expected here", quote(call.head()));
  }
  return numeric(apply(*id, call));
}

Term TermReader::atom(const Form& call) {
  const Form& head = expect_call(call, "a formula such as '(name ...)'");
  const FluentId* id = symbols_->fluent_ids.find(head.text);
  if (id == nullptr) {
    refuse_if_unsupported(head);
    if (is_among(head.text, formula_words) || head.text.find_first_of("<=>") == 0) {
      fail(head, "{} cannot stand here: expected a predicate", quote(head));
    }
    if (symbols_->task_ids.contains(head.text)) {
      fail(head, "{} is a task, but a predicate is expected here", quote(head));
    }
    expect_name(head, "a predicate");
    fail_unknown(head, "predicate", fluent_names(Use::atom));
  }
  if (symbols_->domain.fluents[*id].kind == Fluent::Kind::function) {
    fail(head, "{} is a function, but a predicate is expected here", quote(head));
  }
  return apply(*id, call);
}

Term TermReader::apply(FluentId fluent, const Form& call) {
  // A copy, because reading an argument can add the fluent of `capacity`.
  const std::vector<TypeId> parameters = symbols_->domain.fluents[fluent].parameters;
  const Forms args = expect_args(call, parameters.size());
  Term result{.kind = Term::Kind::fluent, .fluent = fluent};
  result.args.reserve(args.size());
  for (std::size_t i = 0; i < args.size(); ++i) {
    result.args.push_back(argument(args[i], parameters[i], call.head()).term);
  }
  return result;
}

Term TermReader::number(const Form& form, Duration duration) {
  TypedTerm result = term(form, duration);
  if (!result.may_be_number) {
    fail(form, "{} is {}, but a number is expected here", quote(form), describe_type(result));
  }
  return std::move(result.term);
}

TypedTerm TermReader::argument(const Form& form, TypeId expected, const Form& callee) {
  TypedTerm result = term(form);
  if (!may_be(result, expected)) {
    fail(form, "{} is {}, but {} takes type '{}' here", quote(form), describe_type(result), quote(callee),
         symbols_->types.name(expected));
  }
  return result;
}

ObjectId TermReader::object(const Form& form, TypeId expected, const Form& callee) {
  if (!form.is_word() || form.is_variable() || form.text.find('.') != std::string_view::npos) {
    fail_expected(form, "the name of an object");
  }
  return argument(form, expected, callee).term.constant.object();
}

TypedTerm TermReader::target(const Form& form) {
  TypedTerm result = term(form);
  if (result.term.kind != Term::Kind::fluent) {
    fail(form, "only a function or an attribute can be given a value, and {} is neither", quote(form));
  }
  return result;
}

void TermReader::check_compatible(const TypedTerm& holder, const Form& holder_form, const TypedTerm& value,
                                  const Form& value_form) const {
  if (!(holder.may_be_number && value.may_be_number) &&
      !(holder.type.valid() && may_be(value, holder.type))) {
    fail(value_form, "{} is {}, but {} is {}", quote(value_form), describe_type(value), quote(holder_form),
         describe_type(holder));
  }
}

bool TermReader::may_be(const TypedTerm& term, TypeId type) const {
  if (!term.type.valid()) {
    return false;
  }
  return term.term.kind == Term::Kind::constant ? symbols_->types.is_a(term.type, type)
                                                : symbols_->types.overlap(term.type, type);
}

std::string TermReader::describe_type(const TypedTerm& term) const {
  return term.type.valid() ? fmt::format("of type '{}'", symbols_->types.name(term.type)) : "a number";
}

std::vector<std::string_view> TermReader::fluent_names(Use use) const {
  std::vector<std::string_view> names;
  for (const std::string_view name : symbols_->fluent_ids.names()) {
    const bool is_function =
        symbols_->domain.fluents[*symbols_->fluent_ids.find(name)].kind == Fluent::Kind::function;
    if (is_function == (use == Use::value)) {
      names.push_back(name);
    }
  }
  if (use == Use::atom) {
    names.insert(names.end(), formula_words.begin(), formula_words.end());
  }
  return names;
}

}  // namespace weft::hddl
