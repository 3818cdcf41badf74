#pragma once

#include <cstddef>
#include <optional>
#include <unordered_map>
#include <vector>

#include <weft/core/problem.hpp>

#include "check/term_reader.hpp"

namespace weft::hddl {

/// Gathers the initial state and the timed facts. A repeat is dropped and a contradiction is an error.
class FactTable {
 public:
  explicit FactTable(Symbols& symbols) : terms_(symbols) {}

  /// One member of `:init`.
  void read(const Form& form);

  /// Gives `target`, a function or an attribute of objects, the value that `value` spells.
  void set(const TypedTerm& target, const Form& target_form, const Form& value,
           std::optional<Time> time = {});

  void move_into(Problem& problem);

 private:
  struct Cell {
    std::optional<Time> time;
    FluentId fluent;
    std::vector<ObjectId> args;

    bool operator==(const Cell&) const = default;
  };
  struct CellHash {
    std::size_t operator()(const Cell& cell) const;
  };

  FluentId read_literal(const Form& form, std::optional<Time> time);
  Value read_value(const TypedTerm& target, const Form& target_form, const Form& form);
  void store(const Term& target, Value value, const Form& form, std::optional<Time> time);

  TermReader terms_;
  std::unordered_map<Cell, Value, CellHash> values_;
  std::vector<Fact> facts_;
  std::vector<TimedFact> timed_facts_;
};

}  // namespace weft::hddl
