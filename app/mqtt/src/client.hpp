#pragma once

#include <atomic>
#include <condition_variable>
#include <deque>
#include <mutex>
#include <thread>
#include <vector>

#include <weft/mqtt/link.hpp>

struct mosquitto;

namespace weft::mqtt {

/// A connection that a thread of its own keeps alive and renews, with QoS 1 throughout.
class Client {
 public:
  struct Event {
    enum class Kind : std::uint8_t { message, online, offline };

    Kind kind = Kind::message;
    std::string text;  ///< The payload, or why the connection is down.
  };
  struct Will {
    std::string topic;
    std::string payload;
  };

  /// Throws InputError for settings that the library refuses.
  Client(const Broker& broker, const std::string& id, std::vector<std::string> topics, Will will);
  Client(const Client&) = delete;
  Client& operator=(const Client&) = delete;
  /// Publishes the will, after all that is under way.
  ~Client();

  /// It is lost while the connection is down.
  void publish(const std::string& topic, const std::string& payload);
  std::optional<Event> next(messaging::Millis patience);

 private:
  void set_callbacks();
  void secure(const Broker& broker);
  void keep_connected(const std::stop_token& stop);
  void post(Event event);

  std::string host_;
  std::uint16_t port_;
  std::vector<std::string> topics_;
  Will will_;
  std::unique_ptr<mosquitto, void (*)(mosquitto*)> handle_;
  std::string refusal_;  ///< The broker's or the TLS library's own words. Only the thread uses it.
  std::atomic<bool> is_online_ = false;

  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<Event> events_;
  std::size_t bytes_waiting_ = 0;
  std::ptrdiff_t unconfirmed_ = 0;
  std::jthread thread_;
};

}  // namespace weft::mqtt
