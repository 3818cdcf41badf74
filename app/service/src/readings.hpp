#pragma once

// Copies of what the desk holds, to be written out once it is free again. Those that need all of the past
// read it a page at a time, and let others in between.

#include <limits>
#include <optional>
#include <string>
#include <vector>

#include <weft/scheduler/history.hpp>

#include "desk.hpp"

namespace weft::service {

/// A request as the service shows it.
struct Entry {
  Standing standing;
  std::vector<std::string> task;  ///< Empty for a network that is not one ground task.
};

struct Selection {
  std::optional<Status> status;
  JobNumber after{};
  std::size_t limit = std::numeric_limits<std::size_t>::max();
};

/// What the page shows.
struct Overview {
  std::uint64_t version = 0;
  Time now;
  History future;
  std::vector<Entry> entries;
  std::vector<std::string> down;
};

Entry entry_of(const Desk::Seat& seat, Standing standing);
/// Over or not, and in any letter case.
std::optional<Entry> find_entry(const Desk::Seat& seat, std::string_view id);
/// In the order of their arrival.
std::vector<Entry> list_entries(Desk& desk, const Selection& selection);

History read_future(const Desk::Seat& seat);
History read_history(Desk& desk);
Overview read_overview(Desk& desk);

}  // namespace weft::service
