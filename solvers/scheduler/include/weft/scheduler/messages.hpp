#pragma once

// What a running cell tells a scheduler, and what it hears back. docs/live.md gives the rules.

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include <weft/core/ledger.hpp>

namespace weft {

/// The value of a predicate, a function or an attribute, by name. An attribute's one argument is its owner.
struct Statement {
  std::string fluent;
  std::vector<std::string> args;
  std::variant<bool, double, std::string> value = true;  ///< A string names an object.
};

struct Declaration {
  std::string name;
  std::string type;
};

struct Submission {
  std::string name;               ///< Letter case does not tell names apart.
  std::vector<std::string> task;  ///< Its name, then its arguments.
  Time release;
  Time due = Time::infinity();
  int priority = 0;
  /// They join the model only if the request is accepted.
  std::vector<Declaration> objects;
  std::vector<Statement> facts;
  std::string memo;  ///< Kept with the job, unread.
};

/// Where a request stands.
struct Standing {
  JobPtr job;
  /// Of its own actions, repairs aside: real where they have happened, and else the earliest. Nothing where
  /// it has none, and no finish unless it is planned to its end or has been completed.
  std::optional<Time> start;
  std::optional<Time> finish;
  std::vector<std::string> resources;  ///< Those that its own actions hold.
};

struct Answer {
  std::optional<Refusal> refusal;
  /// With a refusal: the earliest due date found with which the request would be accepted, if any.
  std::optional<Time> earliest_finish;
  Standing standing;                   ///< Without a refusal.
  std::vector<std::string> displaced;  ///< The requests that go to standby for it.
};

/// Why a cancellation or an event was turned down. Nothing has changed.
struct Rejection {
  enum class Kind : std::uint8_t {
    unknown,   ///< There is no such request or action.
    conflict,  ///< It does not fit what has happened.
  };

  Kind kind = Kind::conflict;
  std::string cause;
};

namespace event {

struct Clock {
  Time time;
};

/// These three happen at the time of the clock.
struct Started {
  ActionNumber action;
};
struct Finished {
  ActionNumber action;
};
struct Failed {
  ActionNumber action;
};

struct ResourceDown {
  std::string resource;
};
struct ResourceUp {
  std::string resource;
};

struct Observed {
  std::vector<Statement> facts;
};

}  // namespace event

using Event = std::variant<event::Clock, event::Started, event::Finished, event::Failed, event::ResourceDown,
                           event::ResourceUp, event::Observed>;

/// An action as an executor sees it.
struct Order {
  ActionNumber number{};
  std::string name;
  std::vector<std::string> args;
  std::string request;
  bool repair = false;
  Time start;
  Time duration;  ///< As planned.
};

}  // namespace weft
