#pragma once

#include <optional>

#include <weft/core/ledger.hpp>
#include <weft/core/model.hpp>
#include <weft/core/plan.hpp>

namespace weft::scheduling {

/// A model whose sole request is a network of independent parts, restated with a request for each part. One
/// search through all their orders is hopeless where placing them one by one is not.
class Split {
 public:
  /// Nothing where the model is not of that kind.
  static std::optional<Split> of(const Model& whole);

  /// Its requests are the parts.
  Model model;

  /// In terms of the whole model, for a plan with all parts.
  Plan joined(Plan plan) const;
  Refusal joined(Refusal refusal) const;
  /// Gives the whole's job the trees and the actions of the parts' jobs.
  void join(std::span<const JobPtr> parts, Job& whole) const;

 private:
  Split(Model parts, std::vector<std::vector<SubtaskId>> subtasks)
      : model(std::move(parts)), subtasks_(std::move(subtasks)) {}

  std::vector<std::vector<SubtaskId>> subtasks_;  ///< Of the whole network, for each part.
};

}  // namespace weft::scheduling
