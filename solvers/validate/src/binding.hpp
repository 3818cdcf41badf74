#pragma once

// The search for the parameters of a network that neither its task nor its children fix.
//
// A condition is tested as soon as its parameters are bound. Conditions that share no free parameter
// are solved apart, so a failure in one never retries the others. Values come from the narrowest source
// on offer: an equality, the facts that could match an atom, or else the parameter's type.

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "past.hpp"

namespace weft::validation {

/// Conditions, and the state in which they must hold.
struct Demand {
  const Conditions& conditions;
  const State& state;
};

class BindingSearch {
 public:
  /// The search borrows the binding, and leaves it as it found it.
  BindingSearch(const Model& model, Past& past, const Scope& scope, Binding& binding)
      : model_(model), past_(past), scope_(scope), binding_(binding) {}

  /// Whether one choice of the free parameters meets all the demands.
  bool satisfiable(std::initializer_list<Demand> demands);

  /// What demands that are not satisfiable ask for `when`, and what stands against it.
  std::string explain(std::initializer_list<Demand> demands, std::string_view when);

 private:
  using Variables = boost::container::small_vector<VariableId, 6>;

  struct Goal {
    const Condition* condition = nullptr;
    const State* state = nullptr;
    Variables parameters;  ///< Those that it mentions.
  };

  using Goals = std::vector<const Goal*>;

  /// Where values for free parameters come from: `facts` for an atom, or else `objects` for a variable.
  struct Choice {
    const Condition* atom = nullptr;
    std::span<const CellId> facts;
    VariableId variable;
    std::span<const ObjectId> objects;

    std::size_t size() const { return facts.size() + objects.size(); }
  };

  Evaluator evaluator(const State& state) const { return {model_, scope_, binding_, state}; }
  bool is_free(VariableId variable) const { return !binding_[variable].valid(); }
  bool is_free(const Term& term) const { return term.kind == Term::Kind::variable && is_free(term.variable); }
  bool is_closed(const Term& term) const;
  bool is_closed(const Goal& goal) const;
  VariableId parameter_without_objects() const;

  static std::vector<Goal> goals_of(std::initializer_list<Demand> demands, std::size_t parameter_count);
  /// Goals that cannot hold together: one closed goal, or a group that shares free parameters.
  Goals find_conflict(Goals goals);
  Goals take_group(Goals& goals) const;
  bool solve_group(const Goals& group);
  Choice narrowest_choice(const Goals& group);
  Choice choice_from_atom(const Goal& goal);
  Choice choice_from_equality(const Goal& goal) const;
  bool try_object(VariableId variable, ObjectId object, const Goals& group);
  bool try_fact(const Condition& atom, CellId fact, std::size_t position, const Goals& group);

  const Model& model_;
  Past& past_;
  const Scope& scope_;
  Binding& binding_;
};

}  // namespace weft::validation
