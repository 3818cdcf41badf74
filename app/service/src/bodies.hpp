#pragma once

// Bodies of calls, as the scheduler's messages. These throw InputError.

#include <string_view>
#include <vector>

#include <weft/scheduler/messages.hpp>

namespace weft::service {

/// Its name is empty where the body has no id.
Submission read_submission(std::string_view body);

struct Report {
  std::vector<Event> events;
  /// The objects that its observations list. A type is empty where none is given.
  std::vector<Declaration> objects;
};

Report read_report(std::string_view body);

}  // namespace weft::service
