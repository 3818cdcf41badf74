#include "relays.hpp"

#include <algorithm>

#include <weft/core/describe.hpp>

namespace weft::validation {
namespace {

ObjectId actor_of(const Model& model, const PlannedAction& action) {
  const auto found = std::ranges::find_if(action.args, [&](ObjectId arg) { return model.is_resource(arg); });
  return found == action.args.end() ? ObjectId{} : *found;
}

/// Whether a cell with this value says where its arguments are.
bool tells_a_place(const Fluent& fluent, Value value) {
  return fluent.kind == Fluent::Kind::attribute
             ? value.is_object()
             : fluent.kind == Fluent::Kind::predicate && fluent.parameters.size() >= 2;
}

}  // namespace

RelayRule::RelayRule(const Subject& subject)
    : subject_(subject), named_by_(subject.model.problem().objects.size()) {
  const auto& requests = subject.model.problem().requests;
  for (const RequestId request : requests.ids()) {
    for (const Subtask& subtask : requests[request].network.subtasks) {
      for (const Term& arg : subtask.args) {
        if (arg.kind == Term::Kind::constant && arg.constant.is_object()) {
          named_by_[arg.constant.object()] = request;
        }
      }
    }
  }
}

Verdict RelayRule::check(StepId repair, FluentId fluent, std::span<const ObjectId> args, Value value) const {
  const Model& model = subject_.model;
  if (!tells_a_place(model.domain().fluents[fluent], value)) {
    return std::nullopt;
  }
  const PlannedAction& action = subject_.plan.actions[repair];
  for (const ObjectId moved : args) {
    if (named_by_[moved].valid() && moved != actor_of(model, action) &&
        std::ranges::find(action.args, moved) != action.args.end()) {
      return violation(Rule::relay, repair,
                       "{} is a repair, but moves {}, which request {} names: it sets {}",
                       subject_.name(repair), model.name(moved),
                       model.problem().requests[named_by_[moved]].name, describe_cell(model, fluent, args));
    }
  }
  return std::nullopt;
}

}  // namespace weft::validation
