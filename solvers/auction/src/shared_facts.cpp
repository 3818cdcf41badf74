#include "shared_facts.hpp"

#include <algorithm>

#include <weft/core/describe.hpp>
#include <weft/htn/evaluator.hpp>

#include "survey.hpp"

namespace weft::auction {
namespace {

std::optional<Causality> causality_of(const Model& model, const GroundAction& call) {
  if (!call.action.valid() || !std::ranges::all_of(call.args, &ObjectId::valid)) {
    return std::nullopt;
  }
  const Action& action = model.domain().actions[call.action];
  const Binding binding(call.args.begin(), call.args.end());
  bool is_plain = action.start_effects.empty() && action.over_all.empty() && action.at_end.empty();
  const auto fact = [&](FluentId fluent, const std::vector<Term>& terms) {
    is_plain = is_plain && fluent.valid() && model.domain().fluents[fluent].kind == Fluent::Kind::predicate &&
               std::ranges::all_of(terms, htn::is_plain);
    std::vector<ObjectId> args;
    for (const Term& term : is_plain ? std::span{terms} : std::span<const Term>{}) {
      args.push_back(htn::object_of(term, binding));
    }
    return is_plain ? describe_cell(model, fluent, args) : "";
  };
  Causality causality;
  for (const Condition& condition : action.at_start) {
    const bool is_negated = condition.kind == Condition::Kind::negation;
    const Condition& atom = is_negated ? condition.children.front() : condition;
    (is_negated ? causality.forbids : causality.needs).push_back(fact(atom.predicate, atom.terms));
  }
  for (const Effect& effect : action.end_effects) {
    is_plain = is_plain && effect.forall.empty() && effect.when.empty();
    (effect.value.constant.is_true() ? causality.adds : causality.deletes)
        .push_back(fact(effect.target.fluent, effect.target.args));
  }
  return is_plain ? std::optional{causality} : std::nullopt;
}

}  // namespace

void add_shared_facts(const Model& model, const IdVector<Label, GroundAction>& actions, Mission& mission) {
  Node root = mission.root;
  bool is_plain = model.problem().timed_facts.empty();
  for_each_node(root, [&](Node& node) {
    if (is_plain && node.kind == Node::Kind::leaf) {
      const std::optional<Causality> causality = causality_of(model, actions[node.label]);
      is_plain = causality.has_value();
      node.causality = causality.value_or(Causality{});
    }
  });
  if (!is_plain) {
    return;
  }
  mission.root = std::move(root);
  for (const Fact& fact : model.problem().facts) {
    if (fact.value.is_true()) {
      mission.facts.push_back(describe_cell(model, fact.fluent, fact.args));
    }
  }
}

}  // namespace weft::auction
