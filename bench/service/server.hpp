#pragma once

// The real `weft serve`, as a process with a store.

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include <sys/types.h>

#include "workload.hpp"

namespace weft::trials {

struct Setting {
  std::filesystem::path weft;
  std::filesystem::path folder;  ///< For the model and the store.
  std::uint64_t seed = 0;
};

class Server {
 public:
  /// Writes the model, removes any old store, and starts the program.
  Server(const Setting& setting, Rail rail, const std::vector<std::string>& flags = {});
  Server(const Server&) = delete;
  Server& operator=(const Server&) = delete;
  ~Server() { kill(); }

  /// Returns once the program listens. Throws std::runtime_error where it ends instead.
  void start();
  void start_and_kill(std::chrono::microseconds life);
  /// With SIGKILL.
  void kill();

  pid_t process() const { return process_; }
  std::uint16_t port() const { return port_; }
  std::size_t resident_bytes() const;
  std::uintmax_t store_bytes() const { return std::filesystem::file_size(store_); }

 private:
  void spawn();

  std::filesystem::path store_;
  std::vector<std::string> command_;
  pid_t process_ = 0;
  int output_ = -1;
  std::uint16_t port_ = 0;
};

}  // namespace weft::trials
