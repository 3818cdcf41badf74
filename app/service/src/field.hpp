#pragma once

// Strict reading of a JSON body. All that does not fit throws an Objection that names the field.

#include <cstdint>
#include <initializer_list>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include <nlohmann/json_fwd.hpp>

#include <weft/core/time.hpp>

namespace weft::service {

/// A value within a body, and the way to it.
class Field {
 public:
  static Field parse(std::string_view body);

  [[noreturn]] void reject(std::string_view cause) const;

  bool is_null() const;
  bool is_array() const;
  bool is_text() const;

  std::string text() const;
  /// From 0 to the limit of time.
  Time time() const;
  std::int64_t integer(std::int64_t least, std::int64_t most) const;
  std::variant<bool, double, std::string> scalar() const;
  std::vector<Field> items() const;
  /// In the order of their keys.
  std::vector<std::pair<std::string, Field>> members() const;

  /// It is an object, with no other keys than these.
  void allow_keys(std::initializer_list<std::string_view> keys) const;
  std::optional<Field> find(const std::string& key) const;
  Field at(const std::string& key) const;

 private:
  Field(std::shared_ptr<const nlohmann::json> value, std::string path)
      : value_(std::move(value)), path_(std::move(path)) {}
  void expect(bool fits, std::string_view kind) const;

  std::shared_ptr<const nlohmann::json> value_;
  std::string path_;
};

}  // namespace weft::service
