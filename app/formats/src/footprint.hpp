#pragma once

// Which events of a plan may touch the same cell of the state. The answers come from the text of the actions
// and not from a run, so an argument that depends on the state stands for any object.

#include <vector>

#include <weft/core/model.hpp>
#include <weft/core/plan.hpp>

namespace weft::formats {

class Footprint {
 public:
  Footprint(const Model& model, const PlannedAction& action, Endpoint endpoint);
  explicit Footprint(const Fact& timed) : writes_{{timed.fluent, timed.args}} {}

  /// One event changes what the other reads or changes. PDDL forbids them to coincide.
  bool clashes_with(const Footprint& other) const;
  /// One event changes what the other's action needs over all. PDDL lets them coincide.
  bool encloses_or_lies_in(const Footprint& other) const;

 private:
  struct Cell {
    FluentId fluent;
    std::vector<ObjectId> args;  ///< No object stands for any.
  };
  using Cells = std::vector<Cell>;

  static bool overlap(const Cells& some, const Cells& others);
  Cell cell(FluentId fluent, const std::vector<Term>& args) const;
  void collect(const Term& term, Cells& cells) const;
  void collect(const Conditions& conditions, Cells& cells) const;
  void add_event(const Conditions& conditions, const std::vector<Effect>& effects);

  std::vector<ObjectId> parameters_;
  Cells reads_;
  Cells writes_;
  Cells invariants_;
};

}  // namespace weft::formats
