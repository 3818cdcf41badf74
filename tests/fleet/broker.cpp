#include "broker.hpp"

#include <thread>
#include <utility>

#include <fmt/core.h>
#include <netinet/in.h>
#include <sys/socket.h>
#include <unistd.h>

namespace weft::test {
namespace {

std::uint16_t free_port() {
  sockaddr_in address{.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
  socklen_t size = sizeof address;
  auto* const general = reinterpret_cast<sockaddr*>(&address);
  const int probe = ::socket(AF_INET, SOCK_STREAM, 0);
  const bool found = ::bind(probe, general, size) == 0 && ::getsockname(probe, general, &size) == 0;
  ::close(probe);
  if (!found) {
    throw std::runtime_error("no port is free");
  }
  return ntohs(address.sin_port);
}

}  // namespace

bool comes_true(const std::function<bool()>& condition) {
  for (const auto until = Stop::Clock::now() + std::chrono::minutes{1}; Stop::Clock::now() < until;) {
    if (condition()) {
      return true;
    }
    std::this_thread::sleep_for(std::chrono::milliseconds{10});
  }
  return false;
}

Background::~Background() {
  if (id_ != 0) {
    send(SIGKILL);
    wait();
  }
}

bool Background::comes_to_say(const std::string& text) const {
  return comes_true([&] { return (out() + err()).find(text) != std::string::npos; });
}

Finished Background::wait() {
  return await_program(std::exchange(id_, 0), streams_);
}

TestBroker::TestBroker(std::string settings) : settings_(std::move(settings)), port_(free_port()) {
  start();
}

void TestBroker::start() {
  // Debian puts it where only root's path looks. As root it would change its user, and lose the test's files.
  const char* const program =
      std::filesystem::exists("/usr/sbin/mosquitto") ? "/usr/sbin/mosquitto" : "mosquitto";
  const std::string settings =
      fmt::format("user root\nset_tcp_nodelay true\nlistener {} 127.0.0.1\n{}\n", port_, settings_);
  process_.emplace(std::vector<std::string>{program, "-c", folder_.write("mosquitto.conf", settings)});
  if (!process_->comes_to_say(" running")) {
    throw std::runtime_error("the broker did not start: " + process_->err());
  }
}

void TestBroker::stop(int signal) {
  process_->send(signal);
  process_->wait();
}

}  // namespace weft::test
