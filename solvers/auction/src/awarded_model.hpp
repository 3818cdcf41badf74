#pragma once

#include <set>

#include <weft/core/plan.hpp>

#include "grounding.hpp"
#include "survey.hpp"

namespace weft::auction {

/// A model restated so that it can only be planned as a board says. Each task that was split becomes a task
/// of its own with just the chosen method, and each leaf bars all robots but its holder.
class AwardedModel {
 public:
  struct Terms {
    std::set<RequestId> left_out;
    std::set<RequestId> unbound;  ///< They stay as they were.
    /// Whether actions that name no robot keep to the order of their holder's agenda.
    bool keeps_agendas = true;
  };

  AwardedModel(const Model& model, TypeId agent_type, const Grounding& grounding, const Survey& survey,
               const Terms& terms);

  Model model() const { return {domain_, problem_}; }
  /// In terms of the original model.
  Plan restored(Plan plan) const;

 private:
  void bind_request(Label label, Network& network);
  void bind_network(const Expansion& expansion, Network& network);
  void bind_subtask(Label label, Subtask& subtask);
  ObjectId holder_below(Label label) const;
  TaskId copy_of(TaskId task);
  void keep_to_agenda(Label leaf, Subtask& subtask);
  FluentId done(Label leaf);

  const Model& model_;
  TypeId agent_type_;
  const Grounding& grounding_;
  const Survey& survey_;
  Domain domain_;
  Problem problem_;
  std::map<Label, Label> predecessors_;
  std::map<Label, FluentId> done_;
  std::map<TaskId, TaskId> original_tasks_;
  std::map<MethodId, MethodId> original_methods_;
  std::map<ActionId, ActionId> original_actions_;
};

}  // namespace weft::auction
