#pragma once

#include <map>
#include <span>

#include <weft/auction/mission.hpp>
#include <weft/core/model.hpp>

namespace weft::auction {

/// Builds a model without objects, whose facts go by name and whose actions pay out of a budget.
class ToyDomain {
 public:
  struct Step {
    Causality causality;
    double payment = 0;
  };
  struct Primitive {
    TaskId task;
    ActionId action;
  };

  ToyDomain();

  TaskId add_task() { return domain_.tasks.add({}); }
  Primitive add_action(const Step& step);
  /// Methods are tried in the order of their adding. One does not apply while `forbidden` holds.
  void add_method(TaskId task, const std::vector<TaskId>& subtasks, std::span<const Node::Precedence> order,
                  const std::string& forbidden = {});
  static std::vector<Node::Precedence> in_turn(std::size_t count);
  /// The one request does these in turn.
  void set_mission(const std::vector<TaskId>& tasks, std::span<const std::string> facts);

  Model model() const { return {domain_, problem_}; }
  static void set_budget(Model& model, double budget);
  double payment_of(ActionId action) const { return payments_[action]; }

 private:
  FluentId fluent_of(const std::string& fact);
  Condition holds(const std::string& fact) {
    return {.kind = Condition::Kind::atom, .predicate = fluent_of(fact)};
  }
  Condition lacks(const std::string& fact) {
    return {.kind = Condition::Kind::negation, .children = {holds(fact)}};
  }

  Domain domain_;
  Problem problem_;
  std::map<std::string, FluentId> fluents_;
  IdVector<ActionId, double> payments_;
};

}  // namespace weft::auction
