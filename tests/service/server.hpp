#pragma once

// Services for tests, each on a free port of its own.

#include <string>
#include <vector>

#include <sys/types.h>

#include <weft/service/service.hpp>

#include "client.hpp"
#include "support/process.hpp"

namespace weft::test {

/// Without improvement, so that the plan changes only when a test changes it.
service::Options steady_options();

/// One of the examples, within this process.
struct Served {
  explicit Served(service::Options options = steady_options(), const std::string& example = "rail_cell");
  Served(Model model, service::Options options);

  service::Service service;
  Client client{service.port()};
};

/// `weft serve` on the example rail cell, once it has said that it listens.
class ServeProcess {
 public:
  explicit ServeProcess(std::vector<std::string> flags = {});
  ServeProcess(const ServeProcess&) = delete;
  ServeProcess& operator=(const ServeProcess&) = delete;
  ~ServeProcess();

  pid_t id() const { return id_; }
  Client client() const;
  Finished stop(int signal);

 private:
  Scratch streams_;
  pid_t id_ = 0;
};

}  // namespace weft::test
