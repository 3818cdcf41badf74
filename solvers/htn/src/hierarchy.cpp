#include <algorithm>

#include <weft/htn/hierarchy.hpp>

#include "needs.hpp"

namespace weft::htn {
namespace {

SubtaskId only_one_without(const IdVector<SubtaskId, std::vector<SubtaskId>>& neighbours) {
  const auto none = [](const std::vector<SubtaskId>& list) { return list.empty(); };
  if (std::ranges::count_if(neighbours, none) != 1) {
    return {};
  }
  return SubtaskId{static_cast<std::size_t>(std::ranges::find_if(neighbours, none) - neighbours.begin())};
}

Query make_query(const Scope& scope, std::vector<VariableId> wanted, std::vector<Need> needs,
                 Outlook outlook) {
  Conditions conditions;
  Conditions hints;
  for (Need& need : needs) {
    const bool immediate = need.reach == Need::Reach::immediate;
    const bool trusted = need.reach == Need::Reach::always || outlook == Outlook::sequential ||
                         (immediate && outlook == Outlook::immediate);
    Conditions& list = trusted ? conditions : hints;
    if ((trusted || (immediate && outlook == Outlook::hints)) &&
        std::ranges::count(list, need.condition) == 0) {
      list.push_back(std::move(need.condition));
    }
  }
  return {scope, std::move(wanted), std::move(conditions), std::move(hints)};
}

std::vector<VariableId> variables_of(const std::vector<Term>& args) {
  std::vector<VariableId> variables;
  for (const Term& arg : args) {
    if (arg.kind == Term::Kind::variable) {
      variables.push_back(arg.variable);
    }
  }
  return variables;
}

/// The parameters that cannot wait for a subtask: those that conditions read, or no subtask takes.
std::vector<VariableId> head_variables(const Network& network, const Conditions& claims) {
  IdVector<VariableId, char> can_wait(network.scope.parameter_count, 0);
  for (const Subtask& subtask : network.subtasks) {
    for (const VariableId variable : variables_of(subtask.args)) {
      can_wait[variable] = 1;
    }
  }
  for (const Conditions* conditions : {&network.conditions, &claims}) {
    for (const Condition& condition : *conditions) {
      for (const VariableId variable : parameters_in(condition, network.scope)) {
        can_wait[variable] = 0;
      }
    }
  }
  std::vector<VariableId> head;
  for (const VariableId variable : can_wait.ids()) {
    if (can_wait[variable] == 0) {
      head.push_back(variable);
    }
  }
  return head;
}

}  // namespace

Shape::Shape(const Network& network) : before(network.subtasks.size()), after(network.subtasks.size()) {
  for (const Ordering& ordering : network.ordering) {
    before[ordering.second].push_back(ordering.first);
    after[ordering.first].push_back(ordering.second);
  }
  for (std::size_t index = 1; index < before.size(); ++index) {
    total = total && std::ranges::count(before[SubtaskId{index}], SubtaskId{index - 1}) > 0;
  }
  only_first = only_one_without(before);
  only_last = only_one_without(after);
}

Hierarchy::Hierarchy(const Model& model)
    : model_(model),
      touches_(model),
      needs_(std::make_unique<Needs>(model, touches_)),
      methods_(model.domain().methods.size()) {}

Hierarchy::~Hierarchy() = default;

const Network& Hierarchy::network(NetworkId id) const {
  return id.method.valid() ? model_.domain().methods[id.method].body
                           : model_.problem().requests[id.request].network;
}

Hierarchy::Prepared& Hierarchy::prepared(NetworkId id) const {
  if (!id.method.valid() && id.request.index() >= requests_.size()) {
    requests_.resize(model_.problem().requests.size());
  }
  std::unique_ptr<Prepared>& slot = id.method.valid() ? methods_[id.method] : requests_[id.request];
  if (!slot) {
    slot = std::make_unique<Prepared>(Prepared{Shape(network(id))});
  }
  return *slot;
}

const Recipe& Hierarchy::recipe(NetworkId id, Outlook outlook) const {
  std::unique_ptr<Recipe>& slot = prepared(id).recipes[static_cast<std::size_t>(outlook)];
  if (!slot) {
    slot = std::make_unique<Recipe>(make_recipe(id, outlook));
  }
  return *slot;
}

Recipe Hierarchy::make_recipe(NetworkId id, Outlook outlook) const {
  const Network& body = network(id);
  const Method* method = id.method.valid() ? &model_.domain().methods[id.method] : nullptr;
  std::vector<Need> needs;
  for (const Condition& condition : body.conditions) {
    if (const std::optional<Need::Reach> reach = needs_->reach_of(condition)) {
      // An f-method whose effect holds already has nothing to do, whatever else its precondition says.
      if (method == nullptr || !method->external || reach == Need::Reach::always) {
        needs.push_back({condition, *reach});
      }
    }
  }
  std::ranges::move(needs_->ahead(body, shape(id)), std::back_inserter(needs));
  Recipe recipe{make_query(body.scope,
                           head_variables(body, method != nullptr ? method->claims : Conditions{}),
                           std::move(needs), outlook)};
  for (const SubtaskId subtask : body.subtasks.ids()) {
    recipe.subtasks.add(make_query(body.scope, variables_of(body.subtasks[subtask].args),
                                   needs_->ahead(body, shape(id), subtask), outlook));
  }
  return recipe;
}

}  // namespace weft::htn
