#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include <weft/core/model.hpp>

#include "events.hpp"

namespace weft::validation {

/// Every value that each cell has had. It starts as the problem's initial state.
class History {
 public:
  struct Reading {
    Value value;
    StateId changes;  ///< The first later state with another value.
  };

  explicit History(const Model& model);

  /// No id, where the cell was never added.
  CellId find(FluentId fluent, std::span<const ObjectId> args) const { return slots_[slot_of(fluent, args)]; }
  CellId find_or_add(FluentId fluent, std::span<const ObjectId> args);

  IdRange<CellId> cells() const { return cells_.ids(); }
  FluentId fluent(CellId cell) const { return cells_[cell].fluent; }
  std::span<const ObjectId> args(CellId cell) const;

  Value latest(CellId cell) const;
  Value latest(FluentId fluent, std::span<const ObjectId> args) const;
  Reading read(FluentId fluent, std::span<const ObjectId> args, StateId state) const;

  /// Gives the cell a value from `state` on, which may not precede its last change. Returns whether
  /// the value is another.
  bool set(CellId cell, Value value, StateId state);

 private:
  struct Change {
    StateId state;
    Value value;
  };

  struct Cell {
    FluentId fluent;
    std::uint32_t first_arg = 0;
    Value initial;
    std::vector<Change> changes;
  };

  Value unstated(FluentId fluent) const;
  std::size_t slot_of(FluentId fluent, std::span<const ObjectId> args) const;
  void grow();

  const Domain& domain_;
  IdVector<CellId, Cell> cells_;
  std::vector<ObjectId> args_;
  std::vector<CellId> slots_;  ///< Open addressing: a power of two in size, and at most half full.
};

}  // namespace weft::validation
