#include "listener.hpp"

#include <algorithm>
#include <cerrno>
#include <system_error>

#include <fmt/core.h>
#include <netdb.h>
#include <netinet/in.h>
#include <sys/socket.h>

#include "conversation.hpp"

namespace weft::service {
namespace {

bool is_loopback(const addrinfo& address) {
  if (address.ai_family == AF_INET) {
    return ntohl(reinterpret_cast<const sockaddr_in*>(address.ai_addr)->sin_addr.s_addr) >> 24U ==
           IN_LOOPBACKNET;
  }
  return IN6_IS_ADDR_LOOPBACK(&reinterpret_cast<const sockaddr_in6*>(address.ai_addr)->sin6_addr);
}

}  // namespace

Descriptor open_port(const Options& options) {
  const std::string host = fold_case(options.host) == "localhost" ? "127.0.0.1" : options.host;
  const addrinfo hints{.ai_flags = AI_NUMERICHOST | AI_NUMERICSERV, .ai_socktype = SOCK_STREAM};
  addrinfo* found = nullptr;
  if (::getaddrinfo(host.c_str(), std::to_string(options.port).c_str(), &hints, &found) != 0) {
    throw InputError(fmt::format("the host {} is not an IP address or localhost", cited(host)));
  }
  const std::unique_ptr<addrinfo, void (*)(addrinfo*)> address(found, ::freeaddrinfo);
  if (!is_loopback(*address) && options.token.empty()) {
    throw InputError(
        fmt::format("{} is not a loopback address, so it needs a token: give --token-file", host));
  }
  Descriptor port(::socket(address->ai_family, SOCK_STREAM | SOCK_CLOEXEC, 0));
  // Lets a restart have the port at once. SO_REUSEPORT would let two services share it.
  const int on = 1;
  if (port.get() < 0 || ::setsockopt(port.get(), SOL_SOCKET, SO_REUSEADDR, &on, sizeof on) != 0 ||
      ::bind(port.get(), address->ai_addr, address->ai_addrlen) != 0 ||
      ::listen(port.get(), SOMAXCONN) != 0) {
    const std::string cause = std::generic_category().message(errno);
    throw InputError(fmt::format("cannot listen on {}: {}", authority_of({host, options.port}), cause));
  }
  return port;
}

std::string authority_of(const Address& address) {
  const bool ipv6 = address.host.find(':') != std::string::npos;
  return fmt::format("{}:{}", ipv6 ? "[" + address.host + "]" : address.host, address.port);
}

Listener::Listener(const Descriptor& port, Responder responder, const Limits& limits)
    : port_(port), responder_(std::move(responder)), limits_(limits), acceptor_([this] { accept_all(); }) {}

Listener::~Listener() {
  closing_ = true;
  ::shutdown(port_.get(), SHUT_RDWR);
  acceptor_.join();

  std::unique_lock lock(mutex_);
  const auto all_gone = [this] { return clients_.empty(); };
  for (Client& client : clients_) {
    client.connection.stop_reading();
  }
  departed_.wait_for(lock, std::chrono::milliseconds{500}, all_gone);
  for (Client& client : clients_) {
    client.connection.cut();
  }
  departed_.wait(lock, all_gone);
  if (last_departed_.joinable()) {
    last_departed_.join();
  }
}

void Listener::accept_all() {
  while (!closing_) {
    Descriptor socket(::accept4(port_.get(), nullptr, nullptr, SOCK_NONBLOCK | SOCK_CLOEXEC));
    if (socket.get() >= 0) {
      admit(std::move(socket));
    } else if (errno == EMFILE || errno == ENFILE || errno == ENOBUFS || errno == ENOMEM) {
      std::unique_lock lock(mutex_);
      make_room();
      departed_.wait_for(lock, std::chrono::milliseconds{10});
    }
  }
}

void Listener::admit(Descriptor socket) {
  std::unique_lock lock(mutex_);
  while (clients_.size() >= limits_.connections && !closing_) {
    make_room();
    departed_.wait_for(lock, std::chrono::milliseconds{100});
  }
  std::list<Client> newcomer;
  try {
    const auto client = newcomer.emplace(newcomer.end(), std::move(socket), limits_);
    client->thread = std::thread([this, client] { attend(client); });
    clients_.splice(clients_.end(), newcomer);
  } catch (const std::exception&) {
    make_room();  // Out of threads or memory: this client is lost, but the next need not be.
  }
}

void Listener::attend(std::list<Client>::iterator client) {
  try {
    converse(client->connection, responder_, limits_);
  } catch (const std::exception&) {
    client->connection.cut();  // Out of memory, even for an answer that says so.
  }
  std::thread previous;
  {
    const std::scoped_lock lock(mutex_);
    previous = std::exchange(last_departed_, std::move(client->thread));
    clients_.erase(client);
    departed_.notify_all();
  }
  if (previous.joinable()) {
    previous.join();
  }
}

void Listener::make_room() {
  const auto since = [](const Client& client) { return client.connection.waiting_since(); };
  const auto slowest = std::ranges::min_element(clients_, {}, since);
  if (slowest != clients_.end() && since(*slowest) != Clock::time_point::max()) {
    slowest->connection.cut();
  }
}

}  // namespace weft::service
