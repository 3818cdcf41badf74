#pragma once

// The smallest parts of the stored form: variable-length integers, texts and checksums.

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

#include <weft/core/error.hpp>

namespace weft::store {

/// What is stored, or is about to be, makes no sense. It never leaves the library.
class Damage : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

inline void require(bool sound, const char* otherwise) {
  if (!sound) {
    throw Damage(otherwise);
  }
}

/// CRC-64/XZ.
std::uint64_t checksum(std::string_view bytes);
/// The bytes, followed by their checksum.
std::string seal(std::string bytes);
/// The bytes without their checksum. Throws Damage where it is wrong.
std::string_view unseal(std::string_view sealed);

class ByteWriter {
 public:
  /// Seven bits to a byte, the lowest first.
  void number(std::uint64_t value) {
    for (; value >= 0x80U; value >>= 7U) {
      bytes_.push_back(static_cast<char>(value | 0x80U));
    }
    bytes_.push_back(static_cast<char>(value));
  }
  /// Short where the two are close, in either direction.
  void difference(std::uint64_t value, std::uint64_t base) {
    const std::uint64_t step = value - base;
    number((step << 1U) ^ (0 - (step >> 63U)));
  }
  void text(std::string_view text) {
    number(text.size());
    bytes_ += text;
  }
  /// The value's place in `codes`, so that reordering an enum does not change the stored form.
  template <class Enum, std::size_t Count>
  void code(Enum value, const std::array<Enum, Count>& codes) {
    const auto* const found = std::ranges::find(codes, value);
    if (found == codes.end()) {
      throw Fault("the store has no code for a value of an enumeration");
    }
    number(static_cast<std::uint64_t>(found - codes.begin()));
  }

  std::string take() { return std::move(bytes_); }

 private:
  std::string bytes_;
};

/// Reads what a ByteWriter wrote. Throws Damage rather than read past the end.
class ByteReader {
 public:
  explicit ByteReader(std::string_view bytes) : rest_(bytes) {}

  std::uint64_t number();
  std::uint64_t below(std::uint64_t limit);
  /// The length of a list, each of whose items takes at least a byte.
  std::size_t count();
  bool flag() { return below(2) != 0; }
  std::uint64_t difference(std::uint64_t base);
  std::string_view text();
  template <class Enum, std::size_t Count>
  Enum code(const std::array<Enum, Count>& codes) {
    return codes[below(Count)];
  }
  void expect_end() const { require(rest_.empty(), "a row is too long"); }

 private:
  std::string_view rest_;
};

}  // namespace weft::store
