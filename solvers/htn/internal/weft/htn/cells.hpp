#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <weft/core/model.hpp>

namespace weft::htn {

/// A whole state. A cell that is missing here has its initial value.
using Values = IdVector<CellId, Value>;

/// Numbers the cells of the state as they are first used, so that nothing is ever grounded in full,
/// and indexes them by fluent and by argument. Cells are never forgotten.
class Cells {
 public:
  explicit Cells(const Model& model);

  /// No id for a cell that has not been used, and so has its default value.
  CellId find(FluentId fluent, std::span<const ObjectId> args) const;
  CellId intern(FluentId fluent, std::span<const ObjectId> args);
  /// A cell outside the model, for a solver's own bookkeeping.
  CellId add_private(Value initial);

  IdRange<CellId> ids() const { return cells_.ids(); }
  FluentId fluent(CellId cell) const { return cells_[cell].fluent; }
  std::span<const ObjectId> args(CellId cell) const {
    return std::span{args_}.subspan(cells_[cell].first_arg, cells_[cell].arity);
  }
  Value initial(CellId cell) const { return cells_[cell].initial; }
  Value initial(FluentId fluent, std::span<const ObjectId> args) const;
  void set_initial(CellId cell, Value value) { cells_[cell].initial = value; }
  Value default_value(FluentId fluent) const { return fluents_[fluent].default_value; }

  /// The cells of a predicate, or those with a given argument. They grow at the end only, and the
  /// reference is good until then.
  const std::vector<CellId>& of(FluentId predicate) const { return fluents_[predicate].all; }
  const std::vector<CellId>& of(FluentId predicate, std::size_t position, ObjectId arg) const;

 private:
  struct Cell {
    Value initial;
    FluentId fluent;
    std::uint32_t first_arg = 0;
    std::uint32_t arity = 0;
  };

  struct FluentIndex {
    Value default_value;
    std::vector<CellId> all;
    std::vector<IdVector<ObjectId, std::vector<CellId>>> by_arg;
  };

  std::size_t bucket_for(FluentId fluent, std::span<const ObjectId> args) const;
  void grow();

  IdVector<CellId, Cell> cells_;
  std::vector<ObjectId> args_;
  std::vector<CellId> buckets_;  ///< Open addressing; the keys live in `cells_`.
  IdVector<FluentId, FluentIndex> fluents_;
};

}  // namespace weft::htn
