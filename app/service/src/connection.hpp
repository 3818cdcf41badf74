#pragma once

#include <array>
#include <atomic>
#include <cstddef>
#include <span>
#include <string>
#include <utility>

#include "exchange.hpp"

namespace weft::service {

/// Owns a file descriptor.
class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&&) = delete;
  ~Descriptor();

  int get() const { return number_; }

 private:
  int number_;
};

struct Address {
  std::string host;
  std::uint16_t port = 0;
};

Address local_address(const Descriptor& socket);

/// A client's socket, on which no wait is endless and no request is larger than its allowance.
class Connection {
 public:
  /// Why the input has ended.
  enum class End : std::uint8_t { none, closed, too_slow, too_long };

  Connection(Descriptor socket, const Limits& limits);

  /// Waits for the first byte of a request, and starts its deadline. False once there will be none.
  bool await_request();
  /// Once the head of the request has been read.
  void allow_body();
  /// Returns 0 once the input has ended.
  std::size_t read(std::span<char> into);
  End end() const { return end_; }
  bool write(std::string_view bytes);
  bool has_hung_up() const;
  /// Closing a socket with unread input resets it, and the client may then lose the answer.
  void linger();
  const std::string& local_host() const { return local_host_; }

  /// A connection that the service is working for is never closed to make room.
  void set_served(bool served) { waiting_since_ = served ? Clock::time_point::max() : Clock::now(); }

  /// Other threads may call these three.
  Clock::time_point waiting_since() const { return waiting_since_; }
  void stop_reading();
  void cut();

 private:
  bool wait_for(short events, Clock::time_point deadline) const;
  bool fill(Clock::time_point deadline);

  Descriptor socket_;
  const Limits& limits_;
  std::string local_host_;
  std::atomic<Clock::time_point> waiting_since_ = Clock::now();
  Clock::time_point deadline_;
  std::size_t allowance_ = 0;
  End end_ = End::none;
  std::array<char, 8192> buffer_{};
  std::span<const char> unread_;
};

}  // namespace weft::service
