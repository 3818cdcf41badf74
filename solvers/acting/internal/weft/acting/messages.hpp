#pragma once

// What actors say to each other. docs/wire.md gives the same as JSON.

#include <weft/acting/value.hpp>

namespace weft::acting {

/// A call by name, since each robot has a domain of its own.
struct Phrase {
  std::string name;
  Args args;

  friend auto operator<=>(const Phrase&, const Phrase&) = default;
};

/// A serial or ticket is greater than all earlier ones of its robot, also after a restart.
using Serial = std::uint64_t;

struct Information {
  std::string author;
  Serial serial = 0;
  Phrase news;
};

/// It is repeated now and then, and lapses when it no longer is.
struct Intention {
  Serial serial = 0;
  std::optional<Phrase> goal;  ///< Nothing once it has none.
};

/// It is repeated until it is answered, and lapses when it no longer is.
struct Request {
  enum class Purpose : std::uint8_t { plan, perform };

  Serial ticket = 0;
  Purpose purpose = Purpose::plan;
  Phrase task;
  std::vector<std::string> chain;  ///< The robots that it has come through.
};

/// The reply to a request that has no answer yet.
struct Pending {
  Serial ticket = 0;
  bool is_queued = false;
  /// The robots in whose queues it is held up, one behind the other.
  std::vector<std::string> awaits;
};

/// How a task went or, to a plan request, how it is expected to go.
struct Account {
  Serial ticket = 0;
  double chance = 0;  ///< Of success.
  double cost = 0;
  double wait = 0;  ///< The cost of the work that comes first.
  double reward = 0;
  std::string cause;
  std::vector<Information> changes;
};

/// It is answered like a request.
struct Withdrawal {
  Serial ticket = 0;
};

using Message = std::variant<Information, Intention, Request, Pending, Account, Withdrawal>;

}  // namespace weft::acting
