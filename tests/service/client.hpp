#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

namespace weft::test {

using Json = nlohmann::json;
using Headers = std::map<std::string, std::string>;
using testing::HasSubstr;
using testing::StartsWith;

struct Heard {
  int status = 0;
  std::string body;
  Json json;  ///< Null unless the body is JSON.
  Headers headers;
};

/// Calls a port on this machine, and checks each answer against openapi.json.
class Client {
 public:
  explicit Client(std::uint16_t port) : port_(port) {}

  std::uint16_t port() const { return port_; }
  Heard send(const std::string& method, const std::string& target, const std::string& body = {},
             const Headers& headers = {}) const;
  Heard post_compressed(const std::string& target, const std::string& body) const;

  Heard get(const std::string& target) const { return send("GET", target); }
  Heard submit(const std::string& body) const { return send("POST", "/v1/requests", body); }
  Heard cancel(const std::string& id) const { return send("DELETE", "/v1/requests/" + id); }
  Heard report(const std::string& body) const { return send("POST", "/v1/events", body); }

  std::string status_of(const std::string& id) const { return get("/v1/requests/" + id).json.at("status"); }
  std::vector<std::string> ids(const std::string& query = {}) const;
  /// The value of one line of /metrics.
  double metric(const std::string& name) const;
  /// Starts and finishes each action as planned, until none is left.
  void carry_out() const;

 private:
  std::uint16_t port_;
};

/// For what no HTTP client would send.
class Socket {
 public:
  explicit Socket(std::uint16_t port, std::string_view first_bytes = {});
  Socket(const Socket&) = delete;
  Socket& operator=(const Socket&) = delete;
  ~Socket();

  bool send(std::string_view bytes) const;
  /// Up to and with the marker. Without one, or where it does not come, all until the server closes.
  std::string read_until(std::string_view marker = {});

 private:
  int descriptor_;
  std::string unread_;
};

/// The head of a request, with these further lines.
std::string head(std::string_view method_and_target, std::string_view lines = {});

/// A request for the example rail cell that brings its own tray. `more` starts with a comma.
std::string delivery(const std::string& id, const std::string& from, const std::string& to,
                     const std::string& more = {});

void expect_problem(const Heard& heard, int status, const std::string& detail);
/// Whether the condition comes true within two minutes.
bool eventually(const std::function<bool()>& condition);

}  // namespace weft::test
