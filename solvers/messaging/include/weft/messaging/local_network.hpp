#pragma once

// Links within one thread, on a simulated clock. The same seed gives the same run.
//
// Whoever waits in `receive` runs the network meanwhile: letters for the other peers are handed to them there
// and then. A peer that is itself waiting, further up the stack, finds its letters when it resumes.

#include <cstdint>
#include <memory>

#include <weft/messaging/link.hpp>

namespace weft::messaging {

/// Each copy of a letter meets its own fate. By default all arrive at once and in order.
struct Faults {
  double loss = 0;    ///< The share that is lost,
  double repeat = 0;  ///< and that comes twice.
  Millis delay{};     ///< The longest, which reorders them.
  std::uint64_t seed = 0;
};

class LocalNetwork {
 public:
  enum class Death : std::uint8_t { announced, silent };

  explicit LocalNetwork(const Faults& faults = {});
  ~LocalNetwork();

  /// Throws InputError where the name is taken by one who lives.
  Link& join(const std::string& name);
  /// The peer answers on the link from now on, and must live as long as the network runs.
  void seat(Link& link, Peer& peer);
  /// Closes its link, once this many more letters have been sent on the network.
  void kill(const std::string& name, Death death, std::size_t after_letters = 0);
  bool is_alive(const std::string& name) const;

  /// Lets the peers talk among themselves.
  void run_for(Millis time);
  std::size_t letters_sent() const;

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace weft::messaging
