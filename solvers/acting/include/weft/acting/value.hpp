#pragma once

// The arguments of tasks, commands and news. They are plain, so that they can go to another robot.

#include <cstdint>
#include <optional>
#include <string>
#include <tuple>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

namespace weft::acting {

using Value = std::variant<std::int64_t, double, std::string, std::vector<std::int64_t>>;
using Args = std::vector<Value>;

namespace detail {

template <class Type>
concept Whole = std::is_integral_v<Type> || std::is_enum_v<Type>;

template <class Type>
Value to_value(const Type& plain) {
  if constexpr (Whole<Type>) {
    return static_cast<std::int64_t>(plain);
  } else if constexpr (std::is_floating_point_v<Type>) {
    return static_cast<double>(plain);
  } else if constexpr (std::is_same_v<Type, std::string>) {
    return plain;
  } else {
    static_assert(Whole<typename Type::value_type>,
                  "an argument is a number, a string or a list of integers");
    std::vector<std::int64_t> list;
    for (const auto item : plain) {
      list.push_back(static_cast<std::int64_t>(item));
    }
    return list;
  }
}

/// Nothing where the value is of another type, or out of its range.
template <class Type>
std::optional<Type> from_value(const Value& value) {
  const auto* whole = std::get_if<std::int64_t>(&value);
  if constexpr (Whole<Type>) {
    if (whole != nullptr && static_cast<std::int64_t>(static_cast<Type>(*whole)) == *whole) {
      return static_cast<Type>(*whole);
    }
  } else if constexpr (std::is_floating_point_v<Type>) {
    if (const auto* real = std::get_if<double>(&value); real != nullptr || whole != nullptr) {
      return real != nullptr ? static_cast<Type>(*real) : static_cast<Type>(*whole);
    }
  } else if constexpr (std::is_same_v<Type, std::string>) {
    if (const auto* text = std::get_if<std::string>(&value)) {
      return *text;
    }
  } else if (const auto* list = std::get_if<std::vector<std::int64_t>>(&value)) {
    Type items;
    for (const std::int64_t item : *list) {
      const auto converted = from_value<typename Type::value_type>(item);
      if (!converted) {
        return std::nullopt;
      }
      items.insert(items.end(), *converted);
    }
    return items;
  }
  return std::nullopt;
}

template <class... Types>
bool fits(const Args& args) {
  [[maybe_unused]] auto next = args.begin();
  return args.size() == sizeof...(Types) && (from_value<Types>(*next++).has_value() && ...);
}

/// They must fit.
template <class... Types>
std::tuple<Types...> unpack(const Args& args) {
  [[maybe_unused]] auto next = args.begin();
  return {from_value<Types>(*next++).value()...};
}

}  // namespace detail
}  // namespace weft::acting
