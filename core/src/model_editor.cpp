#include <algorithm>

#include <fmt/core.h>

#include <weft/core/error.hpp>
#include <weft/core/model_editor.hpp>

namespace weft {

ModelExtent ModelExtent::of(const Model& model) {
  const Problem& problem = model.problem();
  return {problem.objects.size(), problem.facts.size(), problem.requests.size()};
}

void ModelEditor::truncate(ModelExtent extent) {
  for (; problem_.requests.size() > extent.requests; problem_.requests.pop_back()) {
    model_.requests_by_name_.erase(fold_case(problem_.requests.back().name));
  }
  problem_.facts.resize(extent.facts);
  for (; problem_.objects.size() > extent.objects; problem_.objects.pop_back()) {
    model_.objects_by_name_.erase(fold_case(problem_.objects.back().name));
  }
  for (std::vector<ObjectId>& members : model_.members_) {
    members.erase(std::ranges::lower_bound(members, ObjectId{extent.objects}), members.end());
  }
  model_.capacities_.resize(extent.objects);
}

ObjectId ModelEditor::add_object(Object object) {
  const ObjectId id{problem_.objects.size()};
  if (!model_.objects_by_name_.emplace(fold_case(object.name), id).second) {
    throw InputError(fmt::format("there is an object named '{}' already", object.name));
  }
  problem_.objects.add(std::move(object));
  model_.capacities_.add(1);
  model_.index_membership(id);
  return id;
}

void ModelEditor::set_fact(std::size_t index, Fact fact) {
  if (index == problem_.facts.size()) {
    model_.index_capacity(fact);
    problem_.facts.emplace_back();
  }
  problem_.facts[index] = std::move(fact);
}

void ModelEditor::close(RequestId request) {
  problem_.requests[request].closed = true;
  model_.requests_by_name_.erase(fold_case(problem_.requests[request].name));
}

}  // namespace weft
