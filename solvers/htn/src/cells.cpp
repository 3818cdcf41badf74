#include <algorithm>

#include <weft/htn/cells.hpp>

namespace weft::htn {

Cells::Cells(const Model& model) : buckets_(256) {
  for (const Fluent& fluent : model.domain().fluents) {
    FluentIndex& index = fluents_.emplace_back();
    if (fluent.kind == Fluent::Kind::predicate) {
      index.default_value = Value::of(false);
      index.by_arg.resize(fluent.parameters.size());
    }
  }
  for (const Fact& fact : model.problem().facts) {
    const CellId cell = intern(fact.fluent, fact.args);
    cells_[cell].initial = fact.value;
  }
}

std::size_t Cells::bucket_for(FluentId fluent, std::span<const ObjectId> args) const {
  constexpr std::uint64_t scatter = 0x9E3779B97F4A7C15U;
  std::uint64_t hash = (fluent.index() + 1) * scatter;
  for (const ObjectId arg : args) {
    hash = (std::rotl(hash, 23) + arg.index()) * scatter;
  }
  const std::size_t mask = buckets_.size() - 1;
  for (std::size_t bucket = (hash >> 32U) & mask;; bucket = (bucket + 1) & mask) {
    const CellId cell = buckets_[bucket];
    if (!cell.valid() || (cells_[cell].fluent == fluent && std::ranges::equal(this->args(cell), args))) {
      return bucket;
    }
  }
}

void Cells::grow() {
  buckets_.assign(buckets_.size() * 4, {});
  for (const CellId cell : cells_.ids()) {
    if (fluent(cell).valid()) {
      buckets_[bucket_for(fluent(cell), args(cell))] = cell;
    }
  }
}

CellId Cells::find(FluentId fluent, std::span<const ObjectId> args) const {
  return buckets_[bucket_for(fluent, args)];
}

CellId Cells::intern(FluentId fluent, std::span<const ObjectId> args) {
  const std::size_t bucket = bucket_for(fluent, args);
  if (buckets_[bucket].valid()) {
    return buckets_[bucket];
  }
  FluentIndex& index = fluents_[fluent];
  const CellId cell = cells_.add({index.default_value, fluent, static_cast<std::uint32_t>(args_.size()),
                                  static_cast<std::uint32_t>(args.size())});
  buckets_[bucket] = cell;
  args_.insert(args_.end(), args.begin(), args.end());
  index.all.push_back(cell);
  for (std::size_t position = 0; position < index.by_arg.size(); ++position) {
    auto& by_object = index.by_arg[position];
    by_object.resize(std::max(by_object.size(), args[position].index() + 1));
    by_object[args[position]].push_back(cell);
  }
  if (2 * cells_.size() > buckets_.size()) {
    grow();
  }
  return cell;
}

CellId Cells::add_private(Value initial) {
  return cells_.add({.initial = initial});
}

Value Cells::initial(FluentId fluent, std::span<const ObjectId> args) const {
  const CellId cell = find(fluent, args);
  return cell.valid() ? initial(cell) : default_value(fluent);
}

const std::vector<CellId>& Cells::of(FluentId predicate, std::size_t position, ObjectId arg) const {
  static const std::vector<CellId> none;
  const auto& by_object = fluents_[predicate].by_arg[position];
  return arg.index() < by_object.size() ? by_object[arg] : none;
}

}  // namespace weft::htn
