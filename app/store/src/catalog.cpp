#include "catalog.hpp"

#include "bytes.hpp"

namespace weft::store {
namespace {

template <class Key>
Key look_up(const std::unordered_map<std::string, Key>& index, std::string_view name) {
  const auto found = index.find(fold_case(name));
  return found == index.end() ? Key{} : found->second;
}

bool always_of_type(const Model& model, const Scope& scope, const Term& term, TypeId expected) {
  TypeId type;
  if (term.kind == Term::Kind::variable) {
    type = scope.variables[term.variable].type;
  } else if (term.kind == Term::Kind::fluent) {
    type = model.domain().fluents[term.fluent].value_type;
  } else if (term.kind == Term::Kind::constant && term.constant.is_object()) {
    type = model.problem().objects[term.constant.object()].type;
  }
  return type.valid() && expected.valid() ? model.is_a(type, expected) : type == expected;
}

bool keeps_types(const Model& model, const Scope& scope, const Effect& effect) {
  const Fluent& fluent = model.domain().fluents[effect.target.fluent];
  for (std::size_t i = 0; i < fluent.parameters.size(); ++i) {
    if (!always_of_type(model, scope, effect.target.args[i], fluent.parameters[i])) {
      return false;
    }
  }
  return always_of_type(model, scope, effect.value, fluent.value_type);
}

}  // namespace

std::string qualified_name(const Domain& domain, FluentId fluent) {
  const Fluent& declared = domain.fluents[fluent];
  return declared.kind == Fluent::Kind::attribute
             ? domain.types[declared.parameters.front()].name + " " + declared.name
             : declared.name;
}

Catalog::Catalog(const Model& model) : model_(&model), loose_(model.domain().fluents.size(), 0) {
  for (const TypeId type : domain().types.ids()) {
    types_.emplace(fold_case(domain().types[type].name), type);
  }
  for (const FluentId fluent : domain().fluents.ids()) {
    fluents_.emplace(fold_case(qualified_name(domain(), fluent)), fluent);
  }
  for (const RequestId request : model.problem().requests.ids()) {
    requests_.emplace(fold_case(model.problem().requests[request].name), request);
  }
  for (const Action& action : domain().actions) {
    for (const auto* effects : {&action.start_effects, &action.end_effects}) {
      for (const Effect& effect : *effects) {
        if (!keeps_types(model, action.scope, effect)) {
          loose_[effect.target.fluent] = 1;
        }
      }
    }
  }
}

void Catalog::add(Object object) {
  added_by_name_.emplace(fold_case(object.name), ObjectId{model_->problem().objects.size() + added_.size()});
  const std::scoped_lock lock{adding_};
  added_.push_back(std::move(object));
}

const Object& Catalog::object(ObjectId id, std::span<const Object> arriving) const {
  const auto& declared = model_->problem().objects;
  if (id.index() < declared.size()) {
    return declared[id];
  }
  const std::size_t position = id.index() - declared.size();
  const std::scoped_lock lock{adding_};
  if (position < added_.size()) {
    return added_[position];
  }
  require(position - added_.size() < arriving.size(), "an object is unknown");
  return arriving[position - added_.size()];
}

ObjectId Catalog::find_object(std::string_view name) const {
  const ObjectId declared = model_->find_object(name);
  return declared.valid() ? declared : look_up(added_by_name_, name);
}

TypeId Catalog::find_type(std::string_view name) const {
  return look_up(types_, name);
}

FluentId Catalog::find_fluent(std::string_view qualified) const {
  return look_up(fluents_, qualified);
}

ActionId Catalog::find_action(std::string_view name) const {
  const TaskId task = model_->find_task(name);
  return task.valid() ? domain().tasks[task].action : ActionId{};
}

RequestId Catalog::find_request(std::string_view name) const {
  return look_up(requests_, name);
}

}  // namespace weft::store
