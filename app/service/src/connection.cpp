#include "connection.hpp"

#include <algorithm>
#include <cerrno>

#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

namespace weft::service {

Descriptor::~Descriptor() {
  if (number_ >= 0) {
    ::close(number_);
  }
}

Address local_address(const Descriptor& socket) {
  sockaddr_storage storage{};
  socklen_t size = sizeof storage;
  auto* const address = reinterpret_cast<sockaddr*>(&storage);
  std::array<char, NI_MAXHOST> host{};
  std::array<char, NI_MAXSERV> port{};
  if (::getsockname(socket.get(), address, &size) != 0 ||
      ::getnameinfo(address, size, host.data(), host.size(), port.data(), port.size(),
                    NI_NUMERICHOST | NI_NUMERICSERV) != 0) {
    return {};
  }
  constexpr std::string_view mapped_ipv4 = "::ffff:";
  const std::string_view text = host.data();
  return {std::string{text.substr(text.starts_with(mapped_ipv4) ? mapped_ipv4.size() : 0)},
          static_cast<std::uint16_t>(whole_number(port.data()).value_or(0))};
}

Connection::Connection(Descriptor socket, const Limits& limits)
    : socket_(std::move(socket)), limits_(limits), local_host_(local_address(socket_).host) {
  const int on = 1;
  ::setsockopt(socket_.get(), IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
}

bool Connection::await_request() {
  if (end_ != End::none || (unread_.empty() && !fill(later(Clock::now(), limits_.idle)))) {
    return false;
  }
  set_served(false);
  deadline_ = later(Clock::now(), limits_.reading);
  allowance_ = limits_.head_bytes;
  return true;
}

void Connection::allow_body() {
  // A chunk of one byte takes six.
  allowance_ = 6 * limits_.body_bytes + limits_.head_bytes;
}

std::size_t Connection::read(std::span<char> into) {
  if (allowance_ == 0) {
    end_ = End::too_long;
  }
  if (end_ != End::none || (unread_.empty() && !fill(deadline_))) {
    return 0;
  }
  const std::size_t count = std::min({into.size(), unread_.size(), allowance_});
  std::ranges::copy(unread_.first(count), into.begin());
  unread_ = unread_.subspan(count);
  allowance_ -= count;
  return count;
}

bool Connection::write(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = ::send(socket_.get(), bytes.data(), bytes.size(), MSG_NOSIGNAL);
    if (count >= 0) {
      bytes.remove_prefix(static_cast<std::size_t>(count));
    } else if (errno != EAGAIN || !wait_for(POLLOUT, later(Clock::now(), limits_.writing))) {
      cut();
      return false;
    }
  }
  return true;
}

bool Connection::has_hung_up() const {
  pollfd watched{.fd = socket_.get(), .events = POLLRDHUP};
  return ::poll(&watched, 1, 0) > 0;
}

void Connection::linger() {
  ::shutdown(socket_.get(), SHUT_WR);
  const Clock::time_point deadline = later(Clock::now(), limits_.reading);
  while (fill(deadline)) {
  }
}

void Connection::stop_reading() {
  ::shutdown(socket_.get(), SHUT_RD);
}

void Connection::cut() {
  set_served(true);
  ::shutdown(socket_.get(), SHUT_RDWR);
}

bool Connection::wait_for(short events, Clock::time_point deadline) const {
  pollfd watched{.fd = socket_.get(), .events = events};
  while (true) {
    const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline - Clock::now()).count();
    if (left <= 0) {
      return false;
    }
    if (::poll(&watched, 1, static_cast<int>(std::min<std::int64_t>(left, 60'000))) > 0) {
      return true;
    }
  }
}

bool Connection::fill(Clock::time_point deadline) {
  while (wait_for(POLLIN, deadline)) {
    const ssize_t count = ::recv(socket_.get(), buffer_.data(), buffer_.size(), 0);
    if (count > 0) {
      unread_ = std::span{buffer_}.first(static_cast<std::size_t>(count));
      return true;
    }
    if (count == 0 || errno != EAGAIN) {
      end_ = End::closed;
      return false;
    }
  }
  end_ = End::too_slow;
  return false;
}

}  // namespace weft::service
