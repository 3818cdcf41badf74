#pragma once

// The keys of each record and the words of each enumeration, for both reading and writing.

#include <array>
#include <string_view>
#include <tuple>

#include <weft/messaging/link.hpp>
#include <weft/wire/name_taken.hpp>
#include <weft/wire/wire.hpp>

namespace weft::wire {

enum class Presence : std::uint8_t { optional, required };

template <class Record, class Value>
struct Key {
  const char* name;
  Value Record::*member;
  Presence presence;
};

template <class Record, class Value>
constexpr Key<Record, Value> key(const char* name, Value Record::*member) {
  return {name, member, Presence::optional};
}

template <class Record, class Value>
constexpr Key<Record, Value> need(const char* name, Value Record::*member) {
  return {name, member, Presence::required};
}

template <class Record>
inline constexpr std::nullptr_t keys = nullptr;
/// In the order of the enumerators.
template <class Enum>
inline constexpr std::nullptr_t words = nullptr;
/// Of a message.
template <class Record>
inline constexpr const char* type_name = nullptr;

template <class Record, class Visit>
void for_each_key(const Visit& visit) {
  std::apply([&](const auto&... each) { (visit(each), ...); }, keys<Record>);
}

template <>
inline constexpr std::tuple<> keys<messaging::Gone>;
template <>
inline constexpr const char* type_name<messaging::Gone> = "gone";
template <>
inline constexpr std::tuple<> keys<messaging::Here>;
template <>
inline constexpr const char* type_name<messaging::Here> = "here";
template <>
inline constexpr std::tuple keys<NameTaken>{need("session", &NameTaken::session)};
template <>
inline constexpr const char* type_name<NameTaken> = "name_taken";

}  // namespace weft::wire
