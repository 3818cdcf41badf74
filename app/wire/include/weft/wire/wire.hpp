#pragma once

// The robots' messages as JSON, for any medium. docs/wire.md is the contract.

#include <any>
#include <cstdint>
#include <string>
#include <string_view>

namespace weft::wire {

inline constexpr int version = 1;
inline constexpr std::size_t most_bytes = std::size_t{16} << 20U;

struct Envelope {
  std::string from;
  std::string session;   ///< Differs each time that a process starts.
  std::uint64_t id = 0;  ///< Differs for each letter of a session.
  std::any body;
};

/// Throws Fault for a body that has no form on the wire.
std::string encode(const Envelope& envelope);

/// Throws InputError, which names the field, unless the message is whole and safe to act on.
Envelope decode(std::string_view text);

}  // namespace weft::wire
