#include "history.hpp"

#include <algorithm>
#include <bit>
#include <iterator>

namespace weft::validation {
namespace {

std::size_t hash(FluentId fluent, std::span<const ObjectId> args) {
  constexpr std::uint64_t golden_ratio = 0x9E3779B97F4A7C15U;
  std::uint64_t mixed = (fluent.index() + 1) * golden_ratio;
  for (const ObjectId arg : args) {
    mixed = (std::rotr(mixed, 32) ^ arg.index()) * golden_ratio;
  }
  return std::rotr(mixed, 32);
}

}  // namespace

History::History(const Model& model)
    : domain_(model.domain()), slots_(std::bit_ceil(2 * model.problem().facts.size() + 64)) {
  cells_.reserve(model.problem().facts.size());
  for (const Fact& fact : model.problem().facts) {
    cells_[find_or_add(fact.fluent, fact.args)].initial = fact.value;
  }
}

CellId History::find_or_add(FluentId fluent, std::span<const ObjectId> args) {
  CellId& slot = slots_[slot_of(fluent, args)];
  if (slot.valid()) {
    return slot;
  }
  const CellId cell = cells_.add({fluent, static_cast<std::uint32_t>(args_.size()), unstated(fluent)});
  slot = cell;
  args_.insert(args_.end(), args.begin(), args.end());
  if (2 * cells_.size() > slots_.size()) {
    grow();
  }
  return cell;
}

std::span<const ObjectId> History::args(CellId cell) const {
  return std::span{args_}.subspan(cells_[cell].first_arg, domain_.fluents[fluent(cell)].parameters.size());
}

Value History::latest(CellId cell) const {
  const Cell& record = cells_[cell];
  return record.changes.empty() ? record.initial : record.changes.back().value;
}

Value History::latest(FluentId fluent, std::span<const ObjectId> args) const {
  const CellId cell = find(fluent, args);
  return cell.valid() ? latest(cell) : unstated(fluent);
}

History::Reading History::read(FluentId fluent, std::span<const ObjectId> args, StateId state) const {
  const CellId cell = find(fluent, args);
  if (!cell.valid()) {
    return {.value = unstated(fluent)};
  }
  const std::vector<Change>& changes = cells_[cell].changes;
  const auto later = std::ranges::upper_bound(changes, state, {}, &Change::state);
  return {.value = later == changes.begin() ? cells_[cell].initial : std::prev(later)->value,
          .changes = later == changes.end() ? StateId{} : later->state};
}

bool History::set(CellId cell, Value value, StateId state) {
  if (latest(cell) == value) {
    return false;
  }
  cells_[cell].changes.push_back({state, value});
  return true;
}

Value History::unstated(FluentId fluent) const {
  return domain_.fluents[fluent].kind == Fluent::Kind::predicate ? Value::of(false) : Value{};
}

std::size_t History::slot_of(FluentId fluent, std::span<const ObjectId> args) const {
  const std::size_t mask = slots_.size() - 1;
  for (std::size_t slot = hash(fluent, args) & mask;; slot = (slot + 1) & mask) {
    const CellId cell = slots_[slot];
    if (!cell.valid() || (cells_[cell].fluent == fluent &&
                          std::equal(args.begin(), args.end(), args_.begin() + cells_[cell].first_arg))) {
      return slot;
    }
  }
}

void History::grow() {
  slots_.assign(2 * slots_.size(), CellId{});
  for (const CellId cell : cells()) {
    slots_[slot_of(fluent(cell), args(cell))] = cell;
  }
}

}  // namespace weft::validation
