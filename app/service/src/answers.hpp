#pragma once

// All the JSON that the service writes. openapi.json describes it.

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "exchange.hpp"
#include "readings.hpp"

namespace weft::service {

/// RFC 9457.
Reply problem(Code code, std::string_view detail);
Reply refusal_problem(std::string_view id, const Answer& refused);
Reply taken_problem(const Entry& existing);

std::string write_entry(const Entry& entry);
std::string write_acceptance(const Entry& entry, std::span<const std::string> displaced);
std::string write_entries(std::span<const Entry> entries);
std::string write_dispatch(Time now, std::span<const Order> orders);
std::string write_time(Time now);
std::string write_view(const Overview& overview, bool simulated);

/// The data of a server-sent event.
std::string write_change(std::uint64_t version, Time now, std::span<const JobPtr> jobs);

}  // namespace weft::service
