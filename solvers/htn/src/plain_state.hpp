#pragma once

#include <weft/core/hash.hpp>
#include <weft/core/trail.hpp>
#include <weft/htn/failure_log.hpp>
#include <weft/htn/query.hpp>

namespace weft::htn {

/// One value for each cell, and a hash of them all that follows each change.
class PlainState final : public State {
 public:
  PlainState(Trail& trail, const Model& model, const Cells& cells, FailureLog& log, const Values& start)
      : model_(model), cells_(cells), log_(log), changed_(trail), hash_(trail) {
    for (const CellId cell : start.ids()) {
      changed_.cover(cell, start[cell]);
    }
  }

  Value at(CellId cell) const override {
    return cell.index() < changed_.size() && !changed_[cell].missing() ? changed_[cell]
                                                                       : cells_.initial(cell);
  }

  Value value(FluentId fluent, std::span<const ObjectId> args) const override {
    const CellId cell = cells_.find(fluent, args);
    const Value found = cell.valid() ? at(cell) : cells_.default_value(fluent);
    if (found.missing()) {
      log_.note_missing(model_, fluent, args);
    }
    return found;
  }

  void set(CellId cell, Value value) {
    if (const Value old = at(cell); old != value) {
      hash_.edit() ^= term(cell, old) ^ term(cell, value);
      changed_.cover(cell);
      changed_.edit(cell) = value;
    }
  }

  std::uint64_t hash() const { return *hash_; }
  Values values() const { return {changed_.begin(), changed_.end()}; }

 private:
  static std::uint64_t term(CellId cell, Value value) {
    return mix(mix(cell.index(), static_cast<std::uint64_t>(value.kind())), value.bits());
  }

  const Model& model_;
  const Cells& cells_;
  FailureLog& log_;
  UndoVector<CellId, Value> changed_;  ///< Missing where a cell has not been set.
  UndoValue<std::uint64_t> hash_;
};

}  // namespace weft::htn
