#include "client.hpp"

#include <array>
#include <system_error>
#include <thread>

#include <fmt/core.h>
#include <httplib.h>

#include "contract.hpp"

namespace weft::test {
namespace {

httplib::Client open_client(std::uint16_t port) {
  httplib::Client client("127.0.0.1", port);
  client.set_url_encode(false);
  client.set_tcp_nodelay(true);
  client.set_read_timeout(60);
  return client;
}

Heard checked(const std::string& method, const std::string& target, const httplib::Result& result) {
  if (!result) {
    throw std::runtime_error(fmt::format("{} {}: {}", method, target, httplib::to_string(result.error())));
  }
  Heard heard{result->status, result->body, {}, {result->headers.begin(), result->headers.end()}};
  if (heard.headers["Content-Type"].ends_with("json") && method != "HEAD") {
    heard.json = Json::parse(heard.body);
  }
  expect_documented(method, target.substr(0, target.find('?')), heard);
  return heard;
}

}  // namespace

Heard Client::send(const std::string& method, const std::string& target, const std::string& body,
                   const Headers& headers) const {
  httplib::Request request;
  request.method = method;
  request.path = target;
  request.body = body;
  request.headers.insert(headers.begin(), headers.end());
  return checked(method, target, open_client(port_).send(request));
}

Heard Client::post_compressed(const std::string& target, const std::string& body) const {
  httplib::Client client = open_client(port_);
  client.set_compress(true);
  return checked("POST", target, client.Post(target, body, "application/json"));
}

std::vector<std::string> Client::ids(const std::string& query) const {
  const Heard heard = get("/v1/requests" + query);
  std::vector<std::string> found;
  for (const Json& request : heard.json.at("requests")) {
    found.push_back(request.at("id"));
  }
  return found;
}

double Client::metric(const std::string& name) const {
  const std::string text = get("/metrics").body;
  const std::size_t line = text.find('\n' + name + ' ');
  return line == std::string::npos ? -1 : std::stod(text.substr(line + name.size() + 2));
}

void Client::carry_out() const {
  std::multimap<double, Json> ends;
  while (true) {
    const Json dispatch = get("/v1/dispatch").json;
    for (const Json& action : dispatch.at("actions")) {
      ASSERT_EQ(report(Json{{"type", "started"}, {"action", action.at("id")}}.dump()).status, 200);
      ends.emplace(dispatch.at("time").get<double>() + action.at("duration").get<double>(), action.at("id"));
    }
    if (ends.empty()) {
      return;
    }
    const auto next = ends.extract(ends.begin());
    ASSERT_EQ(
        report(Json{{"type", "finished"}, {"action", next.mapped()}, {"time", next.key()}}.dump()).status,
        200);
  }
}

Socket::Socket(std::uint16_t port, std::string_view first_bytes)
    : descriptor_(::socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0)) {
  const timeval patience{.tv_sec = 30};
  ::setsockopt(descriptor_, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience);
  const sockaddr_in address{
      .sin_family = AF_INET, .sin_port = htons(port), .sin_addr = {htonl(INADDR_LOOPBACK)}};
  if (::connect(descriptor_, reinterpret_cast<const sockaddr*>(&address), sizeof address) != 0) {
    throw std::system_error(errno, std::generic_category(), "connect");
  }
  send(first_bytes);
}

Socket::~Socket() {
  ::close(descriptor_);
}

bool Socket::send(std::string_view bytes) const {
  return ::send(descriptor_, bytes.data(), bytes.size(), MSG_NOSIGNAL) == std::ssize(bytes);
}

std::string Socket::read_until(std::string_view marker) {
  while (marker.empty() || unread_.find(marker) == std::string::npos) {
    std::array<char, 4096> buffer{};
    const ssize_t count = ::recv(descriptor_, buffer.data(), buffer.size(), 0);
    if (count <= 0) {
      EXPECT_FALSE(count < 0 && errno == EAGAIN) << "the server is silent after: " << unread_;
      return std::exchange(unread_, {});
    }
    unread_.append(buffer.data(), static_cast<std::size_t>(count));
  }
  std::string text = unread_.substr(0, unread_.find(marker) + marker.size());
  unread_.erase(0, text.size());
  return text;
}

std::string head(std::string_view method_and_target, std::string_view lines) {
  return fmt::format("{} HTTP/1.1\r\nHost: localhost\r\n{}\r\n", method_and_target, lines);
}

std::string delivery(const std::string& id, const std::string& from, const std::string& to,
                     const std::string& more) {
  return fmt::format(R"({{"id": "{0}", "task": ["deliver", "tray_{0}", "{2}"],
      "objects": [{{"name": "tray_{0}", "type": "tray", "attributes": {{"at": "{1}"}}}}]{3}}})",
                     id, from, to, more);
}

void expect_problem(const Heard& heard, int status, const std::string& detail) {
  ASSERT_EQ(heard.status, status) << heard.body;
  EXPECT_EQ(heard.headers.at("Content-Type"), "application/problem+json");
  EXPECT_EQ(heard.json.at("status"), status);
  EXPECT_THAT(heard.json.at("detail").get<std::string>(), HasSubstr(detail));
}

bool eventually(const std::function<bool()>& condition) {
  // Only a guard against a hang: background work has a low priority, and crawls on a busy machine.
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::minutes{2};
  while (!condition()) {
    if (std::chrono::steady_clock::now() > deadline) {
      return false;
    }
    std::this_thread::sleep_for(std::chrono::milliseconds{10});
  }
  return true;
}

}  // namespace weft::test
