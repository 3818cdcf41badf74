#pragma once

// The arms of examples/rail_cell as actors, in a cell that knows where things really are.

#include <weft/acting/actor.hpp>
#include <weft/core/model.hpp>

namespace weft::examples {

struct Shift {
  std::size_t requests = 0;
  std::size_t delivered = 0;  ///< Their trays really are at their stations.
  std::size_t put_off = 0;  ///< They could no longer keep their due dates, and were submitted again without.
  std::size_t collisions = 0;  ///< An arm drove into a segment that another was in, or drove while lowered.
  std::size_t commands = 0;
  std::size_t failed_commands = 0;
  std::size_t failed_actions = 0;  ///< The failures that an arm could not mend itself.
  Time end;
};

/// `model` is a problem of the rail_cell domain. The log hears what each arm does about a failure.
Shift work_a_shift(const Model& model, double failure_share, std::uint64_t seed,
                   const std::function<void(std::string_view)>& log = {});

}  // namespace weft::examples
