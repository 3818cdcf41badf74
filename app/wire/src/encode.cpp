#include <cmath>

#include <nlohmann/json.hpp>

#include <weft/core/error.hpp>

#include "acting_schema.hpp"
#include "auction_schema.hpp"

namespace weft::wire {
namespace {

using Json = nlohmann::ordered_json;

/// A class, so that its functions can call each other in any order.
struct Writer {
  static Json write(const std::string& text) { return text; }
  static Json write(bool truth) { return truth; }
  static Json write(std::uint64_t count) { return count; }
  static Json write(std::int64_t number) { return number; }
  static Json write(double number) { return std::isfinite(number) ? Json(number) : Json(); }
  static Json write(Time time) { return time.finite() ? Json(time.to_number()) : Json(); }
  static Json write(auction::Label label) { return label.valid() ? Json(label.index()) : Json(); }

  static Json write(const acting::Value& value) {
    return std::visit([](const auto& plain) { return write(plain); }, value);
  }

  static std::string name_of(const std::string& name) { return name; }
  static std::string name_of(auction::Label label) { return std::to_string(label.index()); }

  template <class Value>
  static Json write(const Value& value) {
    if constexpr (std::is_enum_v<Value>) {
      return words<Value>.at(static_cast<std::size_t>(value));
    } else if constexpr (requires { *value; }) {
      return value ? write(*value) : Json();
    } else if constexpr (requires { typename Value::mapped_type; }) {
      Json::object_t members;
      for (const auto& [name, member] : value) {
        members.emplace_back(name_of(name), write(member));
      }
      return members;
    } else if constexpr (requires { value.begin(); }) {
      Json items = Json::array();
      for (const auto& item : value) {
        items.push_back(write(item));
      }
      return items;
    } else {
      Json record = Json::object();
      for_each_key<Value>([&](const auto& key) { record[key.name] = write(value.*key.member); });
      return record;
    }
  }
};

template <class Record>
void add_body(const Record& record, Json& letter) {
  letter["type"] = type_name<Record>;
  letter["body"] = Writer::write(record);
}

template <class... Kinds>
void add_body(const std::variant<Kinds...>& message, Json& letter) {
  std::visit([&](const auto& record) { add_body(record, letter); }, message);
}

template <class Kind>
bool add_body_if(const std::any& body, Json& letter) {
  const auto* message = std::any_cast<Kind>(&body);
  if (message != nullptr) {
    add_body(*message, letter);
  }
  return message != nullptr;
}

template <class... Kinds>
bool add_any_body(const std::any& body, Json& letter) {
  return (add_body_if<Kinds>(body, letter) || ...);
}

}  // namespace

std::string encode(const Envelope& envelope) {
  Json letter{
      {"version", version}, {"from", envelope.from}, {"session", envelope.session}, {"id", envelope.id}};
  if (!add_any_body<acting::Message, auction::Message, messaging::Gone, messaging::Here, NameTaken>(
          envelope.body, letter)) {
    throw Fault("a letter has no form on the wire");
  }
  return letter.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace weft::wire
