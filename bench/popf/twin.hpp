#pragma once

// A rail problem in PDDL, and plans carried between the two forms.
//
// Weft's reader takes PDDL too, so the twin is a model like any other, and its plans are read and written by
// the same code. The two models share the names of their objects.

#include <string>

#include <weft/core/plan.hpp>

#include "rail_cell.hpp"

namespace weft::popf {

struct TwinText {
  std::string domain;
  std::string problem;
};

TwinText write_twin(const Model& model, const RailCell& cell);

class Twin {
 public:
  /// Throws InputError where the model has no twin.
  explicit Twin(Model original);

  const Model& original() const { return original_; }
  const RailCell& cell() const { return cell_; }
  const TwinText& text() const { return text_; }
  const Model& model() const { return model_; }

  /// A plan for the twin, in the original's actions. It has no task tree.
  Plan translate_back(const Plan& for_twin) const;
  /// A valid plan for the original, as `--format popf` prints it, in the twin's actions.
  std::string rewrite(const Plan& plan) const;

 private:
  Model original_;
  RailCell cell_;
  TwinText text_;
  Model model_;
};

}  // namespace weft::popf
