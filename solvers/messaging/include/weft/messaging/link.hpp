#pragma once

// How robots reach each other. They share nothing else.
//
// A link promises little: a letter may be lost, come twice, come late or overtake another. The protocols
// above it cope with all of that, so a link for another medium has only three things to do.

#include <any>
#include <chrono>
#include <optional>
#include <stdexcept>
#include <string>

namespace weft::messaging {

using Millis = std::chrono::milliseconds;

struct Letter {
  std::string from;
  std::any body;  ///< A message of one of the protocols, `Gone` or `Here`. Whoever cannot read it ignores it.
};

/// Word from the medium itself that the sender has died or left.
struct Gone {};
/// And that it has come or come back, and may have missed letters.
struct Here {};

struct Patience {
  Millis repeat{200};      ///< A question is repeated after this long,
  Millis silence{20'000};  ///< and one who has been silent for this long is taken for dead.
};

/// Thrown by a link whose owner is to stop.
class Closed : public std::runtime_error {
 public:
  Closed() : std::runtime_error("the link is closed") {}
};

class Link {
 public:
  static constexpr const char* everyone = "";

  virtual ~Link() = default;

  virtual const std::string& name() const = 0;
  /// Nobody hears a letter of their own.
  virtual void send(const std::string& to, std::any body) = 0;
  /// Nothing where no letter comes in that time.
  virtual std::optional<Letter> receive(Millis patience) = 0;
  /// On a clock that only advances.
  virtual Millis now() const = 0;
};

/// One who mostly waits to be spoken to. It may use its link in both calls, also to wait for answers.
class Peer {
 public:
  virtual ~Peer() = default;

  virtual void hear(const Letter& letter) = 0;
  /// Called now and then, for what is due by the clock.
  virtual void tick() {}
};

inline constexpr Millis tick_interval{100};

/// Runs a peer that has a thread or a process to itself, until its link closes.
void attend(Link& link, Peer& peer);

}  // namespace weft::messaging
