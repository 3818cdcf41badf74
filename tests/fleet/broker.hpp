#pragma once

// Programs that a test runs beside itself, and ends whatever happens.

#include <csignal>
#include <functional>

#include <weft/mqtt/link.hpp>

#include "support/process.hpp"

namespace weft::test {

/// Asks until it holds, for a minute at most.
bool comes_true(const std::function<bool()>& condition);

class Background {
 public:
  explicit Background(std::vector<std::string> command) : id_(start_program(std::move(command), streams_)) {}
  Background(const Background&) = delete;
  Background& operator=(const Background&) = delete;
  ~Background();

  std::string out() const { return streams_.read("out"); }
  std::string err() const { return streams_.read("err"); }
  bool comes_to_say(const std::string& text) const;
  void send(int signal) const { ::kill(id_, signal); }
  Finished wait();

 private:
  Scratch streams_;
  pid_t id_;
};

/// Mosquitto, on a free port of loopback.
class TestBroker {
 public:
  explicit TestBroker(std::string settings = "allow_anonymous true");

  std::string address() const { return "127.0.0.1:" + port(); }
  std::string port() const { return std::to_string(port_); }
  mqtt::Broker for_a_link() const { return {.host = "127.0.0.1", .port = port_}; }
  void stop(int signal);
  void start();

 private:
  Scratch folder_;
  std::string settings_;
  std::uint16_t port_;
  std::optional<Background> process_;
};

}  // namespace weft::test
