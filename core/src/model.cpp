#include <algorithm>

#include <fmt/core.h>

#include <weft/core/model.hpp>

namespace weft {
namespace {

template <class Key, class Named>
std::unordered_map<std::string, Key> index_by_name(const IdVector<Key, Named>& items) {
  std::unordered_map<std::string, Key> index;
  for (const Key key : items.ids()) {
    index.emplace(fold_case(items[key].name), key);
  }
  return index;
}

template <class Key>
Key find_in(const std::unordered_map<std::string, Key>& index, std::string_view name) {
  const auto found = index.find(fold_case(name));
  return found == index.end() ? Key{} : found->second;
}

}  // namespace

std::string fold_case(std::string_view name) {
  std::string folded{name};
  for (char& letter : folded) {
    if (letter >= 'A' && letter <= 'Z') {
      letter = static_cast<char>(letter - 'A' + 'a');
    }
  }
  return folded;
}

Model::Model(Domain domain, Problem problem)
    : domain_(std::move(domain)),
      problem_(std::move(problem)),
      objects_by_name_(index_by_name(problem_.objects)),
      tasks_by_name_(index_by_name(domain_.tasks)),
      methods_by_name_(index_by_name(domain_.methods)),
      fluents_by_name_(index_by_name(domain_.fluents)),
      requests_by_name_(index_by_name(problem_.requests)) {
  index_types();
  index_changes();
  capacities_.assign(problem_.objects.size(), 1);
  for (const Fact& fact : problem_.facts) {
    index_capacity(fact);
  }
  for (const ObjectId object : problem_.out_of_service) {
    capacities_[object] = 0;
  }
}

void Model::index_types() {
  const std::size_t count = domain_.types.size();
  ancestors_.assign(count, IdVector<TypeId, char>(count, 0));
  for (const TypeId type : domain_.types.ids()) {
    std::vector<TypeId> open{type, Domain::object_type};
    while (!open.empty()) {
      const TypeId ancestor = open.back();
      open.pop_back();
      if (std::exchange(ancestors_[type][ancestor], 1) == 0) {
        const std::vector<TypeId>& parents = domain_.types[ancestor].parents;
        open.insert(open.end(), parents.begin(), parents.end());
      }
    }
  }
  members_.resize(count);
  for (const ObjectId object : problem_.objects.ids()) {
    index_membership(object);
  }
}

void Model::index_membership(ObjectId object) {
  for (const TypeId type : domain_.types.ids()) {
    if (is_a(object, type)) {
      members_[type].push_back(object);
    }
  }
}

void Model::index_changes() {
  for (const Fluent& fluent : domain_.fluents) {
    changes_.push_back(fluent.kind == Fluent::Kind::external ? 1 : 0);
  }
  for (const Action& action : domain_.actions) {
    for (const auto* effects : {&action.start_effects, &action.end_effects}) {
      for (const Effect& effect : *effects) {
        changes_[effect.target.fluent] = 1;
      }
    }
  }
  for (const TimedFact& timed : problem_.timed_facts) {
    changes_[timed.fact.fluent] = 1;
  }
}

void Model::index_capacity(const Fact& fact) {
  const Fluent& fluent = domain_.fluents[fact.fluent];
  if (fluent.kind == Fluent::Kind::attribute && fact.value.is_number() &&
      fold_case(fluent.name) == "capacity" && is_resource(fact.args.front())) {
    capacities_[fact.args.front()] = static_cast<std::size_t>(std::clamp(fact.value.number(), 0.0, 1e9));
  }
}

ObjectId Model::first_unusable(std::span<const ObjectId> args) const {
  const auto found = std::ranges::find_if(args, [this](ObjectId arg) { return capacities_[arg] == 0; });
  return found == args.end() ? ObjectId{} : *found;
}

bool Model::declares_resources() const {
  for (const TypeId type : domain_.types.ids()) {
    if (type != Domain::resource_type && is_a(type, Domain::resource_type)) {
      return true;
    }
  }
  return !members_[Domain::resource_type].empty();
}

TypeId Model::find_type(std::string_view name) const {
  const auto& types = domain_.types;
  const auto found =
      std::ranges::find(types, fold_case(name), [](const Type& type) { return fold_case(type.name); });
  return found == types.end() ? TypeId{} : TypeId{static_cast<std::size_t>(found - types.begin())};
}

ObjectId Model::find_object(std::string_view name) const {
  return find_in(objects_by_name_, name);
}

TaskId Model::find_task(std::string_view name) const {
  return find_in(tasks_by_name_, name);
}

MethodId Model::find_method(std::string_view name) const {
  return find_in(methods_by_name_, name);
}

FluentId Model::find_fluent(std::string_view name) const {
  return find_in(fluents_by_name_, name);
}

Request Model::make_request(std::string name, std::string_view task,
                            const std::vector<std::string>& args) const {
  Subtask call{.task = find_task(task)};
  if (!call.task.valid()) {
    throw InputError(fmt::format("unknown task '{}'", task));
  }
  const std::vector<TypeId>& parameters = domain_.tasks[call.task].parameters;
  if (args.size() != parameters.size()) {
    throw InputError(fmt::format("'{}' takes {} arguments, not {}", task, parameters.size(), args.size()));
  }
  for (std::size_t i = 0; i < args.size(); ++i) {
    const ObjectId object = find_object(args[i]);
    if (!object.valid()) {
      throw InputError(fmt::format("unknown object '{}'", args[i]));
    }
    if (!is_a(object, parameters[i])) {
      throw InputError(fmt::format("'{}' is not of type {}", args[i], domain_.types[parameters[i]].name));
    }
    call.args.push_back(Term::of(Value::of(object)));
  }
  Request request{.name = std::move(name)};
  request.network.subtasks.add(std::move(call));
  return request;
}

RequestId Model::add_request(Request request) {
  if (request.release < Time{} || request.release > Time::limit() ||
      (request.due > Time::limit() && request.due != Time::infinity())) {
    throw InputError(fmt::format("the window of request '{}' is not within 0 and 10^12", request.name));
  }
  if (!requests_by_name_.emplace(fold_case(request.name), RequestId{problem_.requests.size()}).second) {
    throw InputError(fmt::format("there is a request named '{}' already", request.name));
  }
  return problem_.requests.add(std::move(request));
}

}  // namespace weft
