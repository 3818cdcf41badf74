#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <utility>
#include <vector>

namespace weft {

/// An index with a type of its own. The default value names nothing.
template <class Tag>
class Id {
 public:
  constexpr Id() = default;
  constexpr explicit Id(std::size_t index) : index_(static_cast<std::uint32_t>(index)) {}

  constexpr std::size_t index() const { return index_; }
  constexpr bool valid() const { return index_ != none; }
  friend constexpr auto operator<=>(Id, Id) = default;

 private:
  static constexpr std::uint32_t none = std::numeric_limits<std::uint32_t>::max();
  std::uint32_t index_ = none;
};

/// The ids 0 to count - 1, for range-based loops.
template <class Key>
class IdRange {
 public:
  struct Iterator {
    std::size_t index;

    Key operator*() const { return Key{index}; }
    void operator++() { ++index; }
    bool operator==(const Iterator&) const = default;
  };

  explicit IdRange(std::size_t count) : count_(count) {}
  Iterator begin() const { return {0}; }
  Iterator end() const { return {count_}; }

 private:
  std::size_t count_;
};

/// A vector that only one kind of id can index.
template <class Key, class T>
class IdVector : public std::vector<T> {
  using Base = std::vector<T>;

 public:
  using Base::Base;

  decltype(auto) operator[](Key key) { return Base::operator[](key.index()); }
  decltype(auto) operator[](Key key) const { return Base::operator[](key.index()); }
  IdRange<Key> ids() const { return IdRange<Key>{Base::size()}; }

  Key add(T item) {
    Base::push_back(std::move(item));
    return Key{Base::size() - 1};
  }
};

using TypeId = Id<struct TypeTag>;
using ObjectId = Id<struct ObjectTag>;
using FluentId = Id<struct FluentTag>;
using VariableId = Id<struct VariableTag>;
using TaskId = Id<struct TaskTag>;
using ActionId = Id<struct ActionTag>;
using MethodId = Id<struct MethodTag>;
using SubtaskId = Id<struct SubtaskTag>;
using RequestId = Id<struct RequestTag>;

/// A fluent applied to objects: one cell of the state.
using CellId = Id<struct CellTag>;

}  // namespace weft

template <class Tag>
struct std::hash<weft::Id<Tag>> {
  std::size_t operator()(weft::Id<Tag> id) const noexcept { return id.index(); }
};
