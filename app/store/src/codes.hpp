#pragma once

// What the writer and the reader of rows agree on. These are part of the stored form: add only at the end.

#include <array>
#include <cstdint>

#include <weft/core/ledger.hpp>

namespace weft::store {

inline constexpr std::array status_codes{Status::queued,    Status::underway, Status::standby,
                                         Status::completed, Status::canceled, Status::failed};
inline constexpr std::array phase_codes{Phase::planned, Phase::running, Phase::done, Phase::failed};
inline constexpr std::array value_codes{Value::Kind::missing, Value::Kind::truth, Value::Kind::object,
                                        Value::Kind::number};

/// A row spells the name of an object or an action once, and refers back to it from then on.
namespace mention {
inline constexpr std::uint64_t none = 0;
inline constexpr std::uint64_t spelled = 1;
inline constexpr std::uint64_t first_earlier = 2;
}  // namespace mention

}  // namespace weft::store
