#pragma once

#include <condition_variable>
#include <list>
#include <mutex>
#include <thread>

#include "connection.hpp"
#include "exchange.hpp"

namespace weft::service {

/// Throws InputError where the host is no address or is open to others without a token, or the port is taken.
Descriptor open_port(const Options& options);

/// "127.0.0.1:80" or "[::1]:80"
std::string authority_of(const Address& address);

/// Gives each connection to a port a thread, for as long as it lives.
class Listener {
 public:
  Listener(const Descriptor& port, Responder responder, const Limits& limits);
  /// Lets the answers that are being made go out.
  ~Listener();

 private:
  struct Client {
    Client(Descriptor socket, const Limits& limits) : connection(std::move(socket), limits) {}

    Connection connection;
    std::thread thread;
  };

  void accept_all();
  void admit(Descriptor socket);
  void attend(std::list<Client>::iterator client);
  void make_room();

  const Descriptor& port_;
  Responder responder_;
  const Limits& limits_;
  std::mutex mutex_;
  std::condition_variable departed_;
  std::list<Client> clients_;
  std::thread last_departed_;  ///< Each thread that ends joins the one before.
  std::atomic<bool> closing_ = false;
  std::thread acceptor_;
};

}  // namespace weft::service
