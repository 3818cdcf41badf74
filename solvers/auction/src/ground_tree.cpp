#include <algorithm>

#include <fmt/format.h>

#include <weft/auction/hddl_team.hpp>

#include "merger.hpp"

namespace weft::auction {
namespace {

TypeId checked_type(const Model& model, std::string_view name) {
  const TypeId type = model.find_type(name);
  if (!type.valid()) {
    std::vector<std::string> names;
    for (const TypeId other : model.domain().types.ids()) {
      if (other > Domain::resource_type && !model.objects_of(other).empty()) {
        names.push_back(model.domain().types[other].name);
      }
    }
    throw InputError(
        fmt::format("the domain has no type '{}'; those with objects are: {}", name, fmt::join(names, ", ")));
  }
  if (model.objects_of(type).empty()) {
    throw InputError(fmt::format("the problem has no object of the type '{}'", name));
  }
  return type;
}

}  // namespace

struct GroundTree::Parts {
  const Model& model;
  TypeId agent_type;
  Grounding grounding;
};

GroundTree::GroundTree(const Model& model, std::string_view agent_type, std::size_t depth) {
  const TypeId type = checked_type(model, agent_type);
  parts_ = std::make_unique<Parts>(model, type, ground(model, type, depth));
}

GroundTree::~GroundTree() = default;

const Mission& GroundTree::mission() const {
  return parts_->grounding.mission;
}

std::vector<std::string> GroundTree::agents() const {
  std::vector<std::string> names;
  for (const ObjectId agent : parts_->model.objects_of(parts_->agent_type)) {
    names.push_back(parts_->model.name(agent));
  }
  return names;
}

const std::string& GroundTree::first_cut() const {
  return parts_->grounding.first_cut;
}

MergedPlan GroundTree::merge(const Outcome& outcome, const plugin::Plugins& plugins,
                             const SearchOptions& options, Fallback fallback) const {
  return Merger(parts_->model, parts_->agent_type, parts_->grounding, outcome, plugins, options)
      .run(fallback);
}

}  // namespace weft::auction
