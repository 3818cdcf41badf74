#include <list>
#include <thread>

#include <fmt/core.h>

#include "server.hpp"

namespace weft::test {
namespace {

void add_sockets(std::list<Socket>& sockets, int count, const Client& client,
                 const std::string& first_bytes) {
  for (int index = 0; index < count; ++index) {
    sockets.emplace_back(client.port(), first_bytes);
  }
}

TEST(Crowds, IdleAndDrippingClientsAndStreamsStarveNobody) {
  service::Options options = steady_options();
  options.limits.reading = options.limits.idle = std::chrono::hours{1};
  const Served served(options);
  std::list<Socket> sockets;
  add_sockets(sockets, 100, served.client, "");
  add_sockets(sockets, 100, served.client, "GET /heal");
  add_sockets(sockets, 100, served.client, head("POST /v1/requests", "Content-Length: 100\r\n") + "{");
  add_sockets(sockets, 100, served.client, head("GET /v1/stream"));
  ASSERT_TRUE(eventually([&] { return served.client.metric("weft_streams") == 100; }));
  EXPECT_EQ(served.client.submit(delivery("r1", "intake", "mill")).status, 201);
  EXPECT_THAT(sockets.back().read_until("queued"), HasSubstr(R"("id":"r1")"));
}

TEST(Crowds, AtTheLimitTheLongestIdleConnectionMakesRoom) {
  service::Options options = steady_options();
  options.limits = {
      .connections = 8, .streams = 2, .reading = std::chrono::hours{1}, .idle = std::chrono::hours{1}};
  const Served served(options);
  Socket stream(served.client.port(), head("GET /v1/stream"));
  stream.read_until("hello");
  std::list<Socket> sockets;
  add_sockets(sockets, 50, served.client, "");
  EXPECT_EQ(served.client.cancel("feed_mill").status, 200);
  EXPECT_EQ(sockets.front().read_until(), "");
  EXPECT_THAT(stream.read_until("canceled"), HasSubstr("feed_mill"));
}

TEST(Crowds, AStreamPastTheLimitWaitsForAnotherToEnd) {
  service::Options options = steady_options();
  options.limits.streams = 1;
  options.limits.keep_alive = service::Seconds{0.05};
  const Served served(options);
  {
    Socket first(served.client.port(), head("GET /v1/stream"));
    first.read_until("hello");
    expect_problem(served.client.get("/v1/stream"), 503, "limit of 1 open streams");
  }
  ASSERT_TRUE(eventually([&] { return served.client.metric("weft_streams") == 0; }));
  EXPECT_THAT(Socket(served.client.port(), head("GET /v1/stream")).read_until("hello"),
              StartsWith("HTTP/1.1 200"));
}

TEST(Crowds, DrippingDoesNotPutOffTheDeadline) {
  service::Options options = steady_options();
  options.limits.reading = service::Seconds{0.1};
  const Served served(options);
  for (const std::string& start :
       {std::string{"GET /"}, head("POST /v1/events", "Content-Length: 99999\r\n")}) {
    Socket socket(served.client.port(), start);
    EXPECT_TRUE(eventually([&] { return !socket.send("["); }));
    EXPECT_THAT(socket.read_until(), StartsWith("HTTP/1.1 408"));
  }
}

TEST(Crowds, AClientThatDoesNotReadIsDropped) {
  service::Options options = steady_options();
  options.limits.writing = service::Seconds{0.1};
  const Served served(options);
  const Socket deaf(served.client.port());
  EXPECT_TRUE(
      eventually([&] { return !deaf.send(head("GET /") + head("GET /") + head("GET /") + head("GET /")); }));
  EXPECT_EQ(served.client.get("/healthz").status, 200);
}

TEST(Crowds, OneConnectionCarriesManyRequests) {
  const Served served;
  Socket socket(served.client.port());
  for (int count = 0; count < 200; ++count) {
    socket.send(head("POST /v1/events", "Content-Length: 2\r\n") + "[]" + head("GET /healthz"));
    ASSERT_THAT(socket.read_until("\"ok\"}\n"), HasSubstr("{\"time\":0}"));
  }
}

TEST(Crowds, SixteenClientsLoseAndDuplicateNothing) {
  constexpr int request_count = 32;
  const Served served;
  std::atomic<int> created = 0;
  std::atomic<int> repeated = 0;
  {
    std::vector<std::jthread> clients;
    for (int index = 0; index < 16; ++index) {
      clients.emplace_back([&, index] {
        for (int step = 0; step < 4; ++step) {
          const std::string id = fmt::format("r{}", (index * 4 + step) % request_count);
          const int status = served.client.submit(delivery(id, "intake", "mill")).status;
          created += status == 201 ? 1 : 0;
          repeated += status == 200 ? 1 : 0;
        }
      });
    }
  }
  EXPECT_EQ(created, request_count);
  EXPECT_EQ(repeated, request_count);
  EXPECT_EQ(served.client.ids().size(), 4 + request_count);
}

}  // namespace
}  // namespace weft::test
