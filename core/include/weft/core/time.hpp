#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>

namespace weft {

/// A moment or a span, as a count of thousandths of the model's time unit.
///
/// Overflow is settled here: inputs are at most `limit()` in size, and `infinity()` is a thousand
/// times that, yet small enough that the sum of any few times fits in 64 bits.
class Time {
 public:
  static constexpr std::int64_t ticks_per_unit = 1000;

  constexpr Time() = default;
  static constexpr Time ticks(std::int64_t count) { return Time{count}; }
  static constexpr Time units(std::int64_t count) { return Time{count * ticks_per_unit}; }
  static constexpr Time limit() { return units(1'000'000'000'000); }
  static constexpr Time infinity() { return limit() * 1000; }

  /// The nearest time, or nothing where the number is not within the limit.
  static std::optional<Time> from_number(double number);

  constexpr std::int64_t count() const { return count_; }
  constexpr double to_number() const { return static_cast<double>(count_) / ticks_per_unit; }
  constexpr bool finite() const { return -infinity().count_ < count_ && count_ < infinity().count_; }

  /// "40.000", as plans print it.
  std::string fixed() const;
  /// "40", "2.5" or "+inf", as messages print it.
  std::string brief() const;

  friend constexpr auto operator<=>(Time, Time) = default;
  constexpr Time operator-() const { return Time{-count_}; }
  constexpr Time operator+(Time other) const { return Time{count_ + other.count_}; }
  constexpr Time operator-(Time other) const { return Time{count_ - other.count_}; }
  constexpr Time operator*(std::int64_t factor) const { return Time{count_ * factor}; }
  constexpr Time& operator+=(Time other) { return *this = *this + other; }
  constexpr Time& operator-=(Time other) { return *this = *this - other; }

 private:
  constexpr explicit Time(std::int64_t count) : count_(count) {}
  std::int64_t count_ = 0;
};

/// One of the two ends of an action or a task.
enum class Endpoint : std::uint8_t { start, end };

}  // namespace weft
