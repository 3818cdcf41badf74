#pragma once

// Binds the parameters of a lifted schema, one binding at a time.
//
// A query is a join. Its atoms are scanned through the index of cells, most constrained first; an
// equality assigns; what no condition mentions ranges over its type; and each condition is tested as
// soon as its variables are known. The join order depends on which variables are bound at the outset,
// and is worked out once for each such pattern.

#include <limits>
#include <map>
#include <vector>

#include <weft/core/stop.hpp>
#include <weft/htn/evaluator.hpp>

namespace weft::htn {

class Query {
 public:
  /// Finds values for `wanted` such that `conditions` hold for some values of their other variables.
  /// `hints` need not hold: they only supply values for variables that no condition supplies.
  Query(const Scope& scope, std::vector<VariableId> wanted, Conditions conditions, Conditions hints = {});
  static Query for_all_parameters(const Scope& scope, Conditions conditions);

 private:
  friend class Matches;

  struct Level {
    enum class Kind : std::uint8_t { scan, assign, enumerate };

    Kind kind = Kind::enumerate;
    const Condition* source = nullptr;
    const Term* value = nullptr;  ///< To assign.
    std::vector<VariableId> binds;
    std::vector<const Condition*> tests;
  };

  struct Join {
    std::vector<const Condition*> tests;
    std::vector<Level> levels;
    std::size_t wanted_levels = 0;  ///< Later levels bind witnesses, of which one is enough.
    bool hinted = false;
  };

  class Joiner;
  const Join& join_for(const Model& model, const Binding& binding) const;

  Scope scope_;
  std::vector<VariableId> wanted_;
  Conditions conditions_;
  Conditions hints_;
  std::vector<VariableId> variables_;
  mutable std::map<std::vector<bool>, Join> joins_;
  mutable const std::pair<const std::vector<bool>, Join>* last_join_ = nullptr;
};

/// A state that can also be asked by cell, which saves a scan from looking each one up again.
class State : public plugin::StateView {
 public:
  virtual Value at(CellId cell) const = 0;
};

/// Ends a join that tries binding after binding in vain. Its answers then prove nothing.
struct Allowance {
  /// Returns whether one more binding may be tried.
  bool spend() {
    constexpr std::size_t tries_between_checks = 1U << 16U;
    is_spent = is_spent || --tries == 0 || (tries % tries_between_checks == 0 && stop.reached());
    return !is_spent;
  }

  Stop stop;
  std::size_t tries = std::numeric_limits<std::size_t>::max();
  bool is_spent = false;
};

/// What a query runs against. The state must be the same at every call of `Matches::next`.
struct Facts {
  const Model& model;
  const Cells& cells;
  const State& state;
  std::optional<std::uint64_t> salt;  ///< Varies the order of the answers.
  Allowance* allowance = nullptr;
};

class Matches {
 public:
  Matches(const Query& query, const Facts& facts, Binding binding);

  bool next(const Facts& facts);
  /// Variables other than the wanted and the given ones hold witnesses.
  const Binding& binding() const { return binding_; }
  Binding without_witnesses() const;
  const std::vector<VariableId>& wanted() const { return query_->wanted_; }
  /// Whether a hint narrowed the answers, so that there may be others.
  bool hinted() const { return join_->hinted; }
  bool found_any() const { return found_any_; }
  /// "needs (at truck1 ?place)", for the last condition that turned a binding down.
  std::string describe_failure(const Model& model, const Scope& scope) const;

 private:
  struct Cursor {
    std::size_t tried = 0;
    std::size_t count = 0;
    std::size_t offset = 0;
    std::size_t index_position = 0;
    ObjectId index_arg;  ///< None, to scan all cells of the predicate.
  };

  bool find_next(const Facts& facts);
  void open(std::size_t level, const Facts& facts);
  bool advance(std::size_t level, const Facts& facts);
  bool take(const Query::Level& level, const Cursor& cursor, std::size_t index, const Facts& facts);
  bool unify(const Query::Level& level, std::span<const ObjectId> args, const Model& model);
  bool pass(const std::vector<const Condition*>& tests, const Facts& facts);

  const Query* query_;
  const Query::Join* join_;
  Binding binding_;
  boost::container::small_vector<Cursor, 3> cursors_;
  const Condition* last_unmet_ = nullptr;
  bool started_ = false;
  bool found_any_ = false;
};

}  // namespace weft::htn
