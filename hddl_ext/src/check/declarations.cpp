#include "check/declarations.hpp"

#include <array>

namespace weft::hddl {
namespace {

constexpr auto known_requirements = std::to_array<std::string_view>({":action-costs",
                                                                     ":adl",
                                                                     ":conditional-effects",
                                                                     ":constraints",
                                                                     ":continuous-effects",
                                                                     ":derived-predicates",
                                                                     ":disjunctive-preconditions",
                                                                     ":duration-inequalities",
                                                                     ":durative-actions",
                                                                     ":durative-methods",
                                                                     ":equality",
                                                                     ":existential-preconditions",
                                                                     ":fluents",
                                                                     ":hierarchy",
                                                                     ":hierarchie",
                                                                     ":htn",
                                                                     ":htn-method-prec",
                                                                     ":method-constraints",
                                                                     ":method-preconditions",
                                                                     ":negative-preconditions",
                                                                     ":numeric-fluents",
                                                                     ":object-fluents",
                                                                     ":preferences",
                                                                     ":quantified-preconditions",
                                                                     ":strips",
                                                                     ":timed-initial-literals",
                                                                     ":typing",
                                                                     ":universal-effects",
                                                                     ":universal-preconditions"});

constexpr auto connectives =
    std::to_array<std::string_view>({"and", "or", "not", "imply", "forall", "exists", "when"});

constexpr auto task_keywords = std::to_array<Keyword>({{":parameters"}, {":precondition"}, {":effect"}});

constexpr auto action_keywords = std::to_array<Keyword>(
    {{":parameters"}, {":duration"}, {":precondition"}, {":condition", ":precondition"}, {":effect"}});

std::vector<TypedName> entries_of(const Document& document, std::string_view keyword) {
  std::vector<TypedName> entries;
  for (const Form* section : document.all({keyword})) {
    const std::vector<TypedName> listed = typed_list(section->args());
    entries.insert(entries.end(), listed.begin(), listed.end());
  }
  return entries;
}

void declare_object(const TypedName& entry, Symbols& symbols) {
  const Form& name = *entry.name;
  expect_name(name, "an object name");
  if (entry.type != nullptr && entry.type->calls("either")) {
    fail(*entry.type, "an object has one type, not 'either'; declare a type with several supertypes instead");
  }
  const TypeId type = symbols.types.read(entry.type);
  if (entry.attributes != nullptr) {
    symbols.instances.push_back({&name, entry.attributes});
  }
  if (symbols.object_ids.add(name.text, ObjectId{symbols.objects.size()})) {
    symbols.objects.add({std::string{name.text}, type});
    symbols.object_declarations.add(&name);
    return;
  }
  const ObjectId earlier = *symbols.object_ids.find(name.text);
  const std::string& earlier_type = symbols.types.name(symbols.objects[earlier].type);
  if (earlier.index() >= symbols.domain.constants.size()) {
    fail(name, "duplicate name {}: it is declared already, with type '{}'", quote(name), earlier_type);
  }
  if (symbols.objects[earlier].type != type) {
    fail(name, "duplicate name {}: it is a constant of the domain, with type '{}'", quote(name),
         earlier_type);
  }
}

std::vector<TypeId> read_signature(Forms parameters, TypeTable& types) {
  std::vector<TypeId> signature;
  for (const TypedName& entry : typed_list(parameters)) {
    expect_variable(*entry.name);
    if (entry.attributes != nullptr) {
      fail_expected(*entry.attributes, "a variable or '- type'");
    }
    signature.push_back(types.read(entry.type));
  }
  return signature;
}

void declare_fluent(const Form& form, Fluent::Kind kind, Symbols& symbols) {
  const Form& name = expect_call(form, "a declaration such as '(name ?x - type)'");
  if (is_among(expect_name(name, "a name"), connectives)) {
    fail(name, "{} is a word of the language, and cannot name a predicate or a function", quote(name));
  }
  if (!symbols.fluent_ids.add(name.text, FluentId{symbols.domain.fluents.size()})) {
    fail(name, "duplicate name {}: a predicate or function has it already", quote(name));
  }
  symbols.domain.fluents.add(
      {std::string{name.text}, kind, read_signature(form.args(), symbols.types), {}, name.where()});
}

void declare_fluents(const Document& domain, Symbols& symbols) {
  for (const Form* section : domain.all({":predicates"})) {
    for (const Form* form : conjuncts(section->args())) {
      declare_fluent(*form, Fluent::Kind::predicate, symbols);
    }
  }
  for (const Form* section : domain.all({":f-predicates"})) {
    for (const Form* form : conjuncts(section->args())) {
      declare_fluent(*form, Fluent::Kind::external, symbols);
    }
  }
  for (const TypedName& entry : entries_of(domain, ":functions")) {
    if (entry.attributes != nullptr) {
      fail_expected(*entry.attributes, "a function or '- number'");
    }
    if (entry.type != nullptr && !entry.type->is("number")) {
      fail(*entry.type, "functions of type {} (object fluents) are not supported{}", quote(*entry.type),
           did_you_mean(entry.type->text, {{"number"}}));
    }
    declare_fluent(*entry.name, Fluent::Kind::function, symbols);
  }
}

void declare_task(const Form& section, Symbols& symbols) {
  const Form& name = declared_name(section);
  if (name.is("and")) {
    fail(name, "'and' is a word of the language, and cannot name a task");
  }
  if (!symbols.task_ids.add(name.text, TaskId{symbols.domain.tasks.size()})) {
    fail(name, "duplicate name {}: a task or action has it already", quote(name));
  }
  const bool compound = section.calls(":task");
  const Fields fields = compound ? Fields{section.args().subspan(1), task_keywords} : action_fields(section);
  for (const std::string_view keyword : {":precondition", ":effect"}) {
    if (compound && !fields.members(keyword).empty()) {
      fail(*fields.find(keyword), "a compound task with a '{}' is not supported; give it to its methods",
           keyword);
    }
  }
  Task task{.name = std::string{name.text},
            .parameters = read_signature(fields.list(":parameters"), symbols.types)};
  if (!compound) {
    task.action = symbols.domain.actions.add({.name = task.name, .where = name.where()});
  }
  symbols.domain.tasks.add(std::move(task));
}

}  // namespace

Symbols read_declarations(const Document& domain) {
  const std::vector<TypedName> types = entries_of(domain, ":types");
  Symbols symbols{.types = TypeTable{types}};
  symbols.domain.name = domain.name();
  check_requirements(domain, symbols.warnings);
  for (const TypedName& entry : types) {
    if (entry.attributes != nullptr) {
      symbols.attributes.declare(symbols.types.read(entry.name), *entry.attributes, symbols.types,
                                 symbols.domain);
    }
  }
  for (const TypedName& entry : entries_of(domain, ":constants")) {
    declare_object(entry, symbols);
  }
  symbols.domain.constants = symbols.objects;
  declare_fluents(domain, symbols);
  for (const Form* section : domain.all({":task", ":action", ":durative-action"})) {
    declare_task(*section, symbols);
  }
  return symbols;
}

void declare_objects(const Document& problem, Symbols& symbols) {
  for (const TypedName& entry : entries_of(problem, ":objects")) {
    declare_object(entry, symbols);
  }
}

void check_requirements(const Document& document, Warnings& warnings) {
  for (const Form* section : document.all({":requirements"})) {
    for (const Form& word : section->args()) {
      if (!word.is_word()) {
        fail_expected(word, "a requirement such as ':typing'");
      }
      if (!is_among(word.text, known_requirements)) {
        warnings.add("requirements", word,
                     fmt::format("unknown requirement {}{}", quote(word),
                                 did_you_mean(word.text, known_requirements)));
      }
    }
  }
}

const Form& declared_name(const Form& section) {
  if (section.args().empty()) {
    fail(section.head(), "expected a name after {}", quote(section.head()));
  }
  expect_name(section.args().front(), fmt::format("a name after {}", quote(section.head())));
  return section.args().front();
}

Fields action_fields(const Form& section) {
  return {section.args().subspan(1), action_keywords};
}

}  // namespace weft::hddl
