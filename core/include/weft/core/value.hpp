#pragma once

#include <bit>
#include <cstdint>

#include <weft/core/id.hpp>

namespace weft {

/// What a fluent can hold: a truth value, an object, a number, or nothing yet.
class Value {
 public:
  enum class Kind : std::uint8_t { missing, truth, object, number };

  constexpr Value() = default;
  static constexpr Value of(bool truth) { return {Kind::truth, truth ? 1U : 0U}; }
  static constexpr Value of(ObjectId object) { return {Kind::object, object.index()}; }
  /// Adding zero turns -0.0 into 0.0, so that equal numbers have equal bits.
  static constexpr Value of(double number) {
    return {Kind::number, std::bit_cast<std::uint64_t>(number + 0.0)};
  }

  constexpr Kind kind() const { return kind_; }
  constexpr bool missing() const { return kind_ == Kind::missing; }
  constexpr bool is_true() const { return kind_ == Kind::truth && bits_ != 0; }
  constexpr bool is_object() const { return kind_ == Kind::object; }
  constexpr bool is_number() const { return kind_ == Kind::number; }
  /// No object, where the value is of another kind.
  constexpr ObjectId object() const { return is_object() ? ObjectId{bits_} : ObjectId{}; }
  constexpr double number() const { return std::bit_cast<double>(bits_); }
  constexpr std::uint64_t bits() const { return bits_; }

  friend constexpr bool operator==(Value, Value) = default;

 private:
  constexpr Value(Kind kind, std::uint64_t bits) : bits_(bits), kind_(kind) {}
  std::uint64_t bits_ = 0;
  Kind kind_ = Kind::missing;
};

/// Conditions take two numbers this close for equal, so that 0.1 + 0.2 is 0.3.
inline constexpr double number_tolerance = 1e-7;

}  // namespace weft
