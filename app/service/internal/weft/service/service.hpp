#pragma once

// A live scheduler behind HTTP. docs/service.md describes the routes.
//
// Each connection has a thread, which reads a whole request within a deadline before it asks for anything
// that is shared. The scheduler and its store sit behind one lock, which is granted in the order of asking.
// Nothing waits for a client while it holds that lock: answers are copied out, and then written. A change is
// on disk before the lock is released, and so before anyone hears of it.

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include <weft/scheduler/scheduler.hpp>

namespace weft::service {

using Seconds = std::chrono::duration<double>;

/// What keeps one client from starving the others.
struct Limits {
  std::size_t connections = 2048;  ///< One more closes that which has kept the service waiting longest.
  std::size_t streams = 512;
  std::size_t head_bytes = std::size_t{32} << 10U;
  std::size_t body_bytes = std::size_t{1} << 20U;
  Seconds reading{10};     ///< From the first byte of a request to its last.
  Seconds writing{10};     ///< For a client to take any of an answer.
  Seconds idle{120};       ///< Between requests.
  Seconds keep_alive{10};  ///< Between the comments of a silent stream.
};

/// When the search for a better plan begins, after a change of requests.
struct Patience {
  Seconds quiet{1};  ///< Since the last change.
  Seconds most{10};  ///< Since the first.
};

struct Options {
  std::filesystem::path store;     ///< Empty to run in memory.
  std::string host = "127.0.0.1";  ///< An IP address, or "localhost".
  std::uint16_t port = 8080;       ///< 0 for any that is free.
  std::string token;               ///< Empty for none, which only a loopback address allows.
  std::vector<std::string> allowed_hosts;

  /// Its effort is that of each improvement. The interrupt of its stop ends the start-up.
  SearchOptions search;
  Seconds search_limit{10};  ///< For one submission, cancellation or report.
  Patience patience;

  bool simulate = false;
  std::optional<double> speed;  ///< Model units a second. By default a typical action takes half a second.

  Limits limits;
  /// Hears warnings and faults, one call at a time, each a line without control characters.
  std::function<void(std::string_view)> log;
};

/// The service was told to stop before it could do what was asked. Nothing has changed.
class Stopped : public std::runtime_error {
 public:
  Stopped() : std::runtime_error("the service is stopping") {}
};

/// Answers from its construction to its destruction, on threads of its own.
class Service {
 public:
  /// Throws InputError for bad options, a port in use or a store that it cannot use, and Stopped.
  Service(Model model, plugin::Plugins plugins, Options options);
  Service(const Service&) = delete;
  Service& operator=(const Service&) = delete;
  ~Service();

  std::uint16_t port() const;
  /// "http://127.0.0.1:8080"
  std::string url() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// The file's text without the space around it. Throws InputError where that cannot be a bearer token.
std::string read_token(const std::filesystem::path& file);

/// Each as "GET /v1/requests/{id}".
std::vector<std::string> route_names();

}  // namespace weft::service
