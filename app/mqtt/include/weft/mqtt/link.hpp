#pragma once

// A link over an MQTT broker. docs/wire.md gives the topics.
//
// While the connection is down, the link's clock stands still and `receive` waits. So a robot that is cut off
// does not take all the others for dead, and a team sleeps through a restart of its broker.

#include <filesystem>
#include <functional>
#include <memory>

#include <weft/core/stop.hpp>
#include <weft/messaging/link.hpp>

namespace weft::mqtt {

struct Broker {
  /// "HOST:PORT", "[::1]:PORT", or a host alone, which keeps the port. Throws InputError.
  void set_address(std::string_view address);

  std::string host;
  std::uint16_t port = 1883;
  std::string team = "default";  ///< Teams of different names share a broker without hearing each other.

  std::string user;
  std::string password;
  /// Any of the files implies it. Without a `ca_file` the system's authorities are trusted.
  bool tls = false;
  std::filesystem::path ca_file;
  std::filesystem::path cert_file;
  std::filesystem::path key_file;
};

struct Options {
  /// Closes the link.
  Stop stop;
  /// How long a connection may be down before the link closes.
  messaging::Millis longest_outage = messaging::Millis::max();
  /// Hears of outages, and of each message that is dropped.
  std::function<void(std::string_view)> log;
};

/// Returns once it is connected. Throws messaging::Closed at the stop, and InputError where it cannot connect
/// or is refused. Its `receive` throws InputError too, if another turns out to have the name.
std::unique_ptr<messaging::Link> connect(const Broker& broker, const std::string& name,
                                         const Options& options = {});

}  // namespace weft::mqtt
