#include "names.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/core.h>

#include <weft/core/describe.hpp>
#include <weft/core/words.hpp>

namespace weft::scheduling {
namespace {

bool is_control(char letter) {
  return static_cast<unsigned char>(letter) < ' ' || letter == '\x7f';
}

/// It has to read back from a plan or a problem.
bool is_object_name(std::string_view name) {
  const auto is_word_part = [](char letter) {
    const char lower = fold_case({&letter, 1}).front();
    return (lower >= 'a' && lower <= 'z') || (lower >= '0' && lower <= '9') || lower == '_' || lower == '-' ||
           static_cast<unsigned char>(letter) >= 0x80;
  };
  constexpr std::size_t longest = 200;
  return !name.empty() && name.size() <= longest && std::ranges::all_of(name, is_word_part) &&
         name.front() != '-' && (name.front() < '0' || name.front() > '9');
}

/// A model, and the objects that are about to join it.
class Resolver {
 public:
  explicit Resolver(const Model& model) : model_(model), domain_(model.domain()) {}

  void declare(const Declaration& declaration) {
    const TypeId id = model_.find_type(declaration.type);
    if (!id.valid()) {
      throw InputError(fmt::format("unknown type '{}'", declaration.type));
    }
    if (const ObjectId known = find(declaration.name); known.valid()) {
      if (type_of(known) != id) {
        throw InputError(fmt::format("'{}' exists already, and is of type {}", declaration.name,
                                     domain_.types[type_of(known)].name));
      }
      return;
    }
    if (!is_object_name(declaration.name)) {
      throw InputError(
          fmt::format("'{}' cannot name an object: use a letter, then letters, digits, - and _, up to 200",
                      declaration.name));
    }
    new_ids_[fold_case(declaration.name)] = ObjectId{model_.problem().objects.size() + objects.size()};
    objects.push_back({declaration.name, id});
  }

  ObjectId object(const std::string& name, TypeId type) const {
    const ObjectId id = find(name);
    if (!id.valid()) {
      throw InputError(fmt::format("unknown object '{}'", name));
    }
    if (!model_.is_a(type_of(id), type)) {
      throw InputError(fmt::format("'{}' is not of type {}", name, domain_.types[type].name));
    }
    return id;
  }

  Subtask call(std::span<const std::string> words) const {
    Subtask call{.task = words.empty() ? TaskId{} : model_.find_task(words.front())};
    if (!call.task.valid()) {
      throw InputError(words.empty() ? "the request names no task"
                                     : fmt::format("unknown task '{}'", words.front()));
    }
    for (const ObjectId arg :
         arguments(words.front(), words.subspan(1), domain_.tasks[call.task].parameters)) {
      call.args.push_back(Term::of(Value::of(arg)));
    }
    return call;
  }

  Fact fact(const Statement& statement) const {
    const FluentId id = fluent_of(statement);
    const Fluent& fluent = domain_.fluents[id];
    Fact fact{id, arguments(fluent.name, statement.args, fluent.parameters), value_of(statement, fluent)};
    if (fluent.kind == Fluent::Kind::attribute && fold_case(fluent.name) == "capacity" &&
        model_.is_a(type_of(fact.args.front()), Domain::resource_type) &&
        !(fact.value.is_number() && is_in_capacity_range(fact.value.number()))) {
      throw InputError(
          fmt::format("the capacity of '{}' must be {}", statement.args.front(), capacity_range));
    }
    return fact;
  }

  std::vector<Object> objects;

 private:
  ObjectId find(const std::string& name) const {
    const auto added = new_ids_.find(fold_case(name));
    return added != new_ids_.end() ? added->second : model_.find_object(name);
  }

  TypeId type_of(ObjectId object) const {
    const auto& known = model_.problem().objects;
    return object.index() < known.size() ? known[object].type : objects[object.index() - known.size()].type;
  }

  std::vector<ObjectId> arguments(std::string_view of, std::span<const std::string> names,
                                  std::span<const TypeId> types) const {
    if (names.size() != types.size()) {
      throw InputError(fmt::format("'{}' takes {} arguments, not {}", of, types.size(), names.size()));
    }
    std::vector<ObjectId> args;
    for (std::size_t index = 0; index < names.size(); ++index) {
      args.push_back(object(names[index], types[index]));
    }
    return args;
  }

  /// Unrelated types may each have an attribute of one name, and a predicate may have it too.
  FluentId fluent_of(const Statement& statement) const {
    const ObjectId owner = statement.args.empty() ? ObjectId{} : find(statement.args.front());
    const auto fit = [&](const Fluent& fluent) {
      return std::pair{
          (fluent.kind == Fluent::Kind::predicate) == std::holds_alternative<bool>(statement.value),
          owner.valid() && !fluent.parameters.empty() &&
              model_.is_a(type_of(owner), fluent.parameters.front())};
    };
    FluentId best;
    for (const FluentId id : domain_.fluents.ids()) {
      if (fold_case(domain_.fluents[id].name) == fold_case(statement.fluent) &&
          (!best.valid() || fit(domain_.fluents[id]) > fit(domain_.fluents[best]))) {
        best = id;
      }
    }
    if (!best.valid()) {
      throw InputError(fmt::format("unknown predicate, function or attribute '{}'", statement.fluent));
    }
    return best;
  }

  Value value_of(const Statement& statement, const Fluent& fluent) const {
    const auto expected = [&](std::string_view what) {
      return InputError(fmt::format("'{}' {}", fluent.name, what));
    };
    if (fluent.kind == Fluent::Kind::external) {
      throw expected("is computed by a plug-in, and cannot be stated");
    }
    if (fluent.kind == Fluent::Kind::predicate) {
      const bool* truth = std::get_if<bool>(&statement.value);
      return truth != nullptr ? Value::of(*truth) : throw expected("is true or false");
    }
    if (const auto* name = std::get_if<std::string>(&statement.value);
        name != nullptr && fluent.value_type.valid()) {
      return Value::of(object(*name, fluent.value_type));
    }
    const double* number = std::get_if<double>(&statement.value);
    if (fluent.value_type.valid() && (number == nullptr || fluent.value_type != Domain::object_type)) {
      throw expected("holds an object of type " + domain_.types[fluent.value_type].name);
    }
    return number != nullptr && std::isfinite(*number) ? Value::of(*number)
                                                       : throw expected("holds a number");
  }

  const Model& model_;
  const Domain& domain_;
  std::map<std::string, ObjectId> new_ids_;
};

std::vector<Fact> facts_of(const Resolver& resolver, std::span<const Statement> statements) {
  std::map<Ledger::Cell, Value> stated;
  std::vector<Fact> facts;
  for (const Statement& statement : statements) {
    Fact fact = resolver.fact(statement);
    if (const auto [known, is_new] = stated.try_emplace({fact.fluent, fact.args}, fact.value); is_new) {
      facts.push_back(std::move(fact));
    } else if (known->second != fact.value) {
      throw InputError(fmt::format("'{}' is given two values for the same arguments", statement.fluent));
    }
  }
  return facts;
}

}  // namespace

Resolved resolve(const Model& model, const Submission& submission) {
  if (submission.name.empty() || std::ranges::any_of(submission.name, is_control)) {
    throw InputError("a request needs a name, without control characters");
  }
  const auto is_within = [](Time time) { return time >= Time{} && time <= Time::limit(); };
  if (!is_within(submission.release) || !(is_within(submission.due) || submission.due == Time::infinity())) {
    throw InputError(fmt::format("the window of request '{}' is not within 0 and 10^12", submission.name));
  }
  Resolver resolver(model);
  for (const Declaration& declaration : submission.objects) {
    resolver.declare(declaration);
  }
  Resolved resolved{.request = {.name = submission.name,
                                .release = submission.release,
                                .due = submission.due,
                                .priority = submission.priority},
                    .memo = submission.memo,
                    .facts = facts_of(resolver, submission.facts)};
  resolved.request.network.subtasks.add(resolver.call(submission.task));
  resolved.objects = std::move(resolver.objects);
  return resolved;
}

std::vector<Fact> resolve(const Model& model, std::span<const Statement> statements) {
  return facts_of(Resolver(model), statements);
}

ObjectId resolve_resource(const Model& model, const std::string& name) {
  return Resolver(model).object(name, Domain::resource_type);
}

}  // namespace weft::scheduling
