#pragma once

// Strict reading of JSON. All that does not fit throws a Misfit that names the field.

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

#include <weft/core/error.hpp>
#include <weft/core/time.hpp>

namespace weft::io {

class Misfit : public InputError {
 public:
  Misfit(std::string way, std::string reason);

  /// With the line and column, for a body that came from this file.
  InputError within(const std::shared_ptr<const Source>& source) const;

  std::string path;
  std::string cause;
};

bool has_control_character(std::string_view utf8);

/// A value within a body, and the way to it.
class Field {
 public:
  static constexpr std::size_t usual_depth = 16;

  static Field parse(std::string_view body, std::size_t most_depth = usual_depth);

  [[noreturn]] void reject(std::string_view cause) const;

  bool is_null() const;
  bool is_array() const;
  bool is_text() const;

  std::string text() const;
  /// Not empty, and without control characters.
  std::string name() const;
  bool truth() const;
  double number(double least, double most) const;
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
  /// None where the key is missing.
  std::vector<Field> items_under(const std::string& key) const;

 private:
  Field(std::shared_ptr<const nlohmann::json> value, std::string path)
      : value_(std::move(value)), path_(std::move(path)) {}
  void expect(bool fits, std::string_view kind) const;

  std::shared_ptr<const nlohmann::json> value_;
  std::string path_;
};

}  // namespace weft::io
