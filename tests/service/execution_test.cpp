#include <fmt/core.h>

#include "contract.hpp"
#include "server.hpp"
#include "support/rail_cells.hpp"

namespace weft::test {
namespace {

/// One arm at s0, and request r0 for a tray from p1 to p2.
Model one_errand() {
  return RailCell{.segments = 3, .edges = line(3), .arms = {0}, .jobs = {{1, 2}}}.model();
}

Json first_order(const Client& client) {
  return client.get("/v1/dispatch").json.at("actions").at(0);
}

Heard tell(const Client& client, const std::string& type, const Json& order, Json more = Json::object()) {
  more.update({{"type", type}, {"action", order.at("id")}});
  EXPECT_EQ(mismatch("Event", more), "");
  return client.report(more.dump());
}

TEST(Execution, ThePastStaysInThePlanAtItsRealTimes) {
  const Served served(one_errand(), steady_options());
  const Client& client = served.client;
  const Json glide = first_order(client);
  EXPECT_EQ(glide.at("args"), Json::array({"a0", "s1"}));
  EXPECT_EQ(glide.at("repair"), true);
  EXPECT_EQ(tell(client, "started", {{"id", glide.at("id").dump()}}, {{"time", 1}}).json.at("time"), 1);
  EXPECT_EQ(client.get("/v1/dispatch").json.at("actions"), Json::array());
  EXPECT_EQ(tell(client, "finished", glide, {{"time", 5.5}}).status, 200);
  EXPECT_THAT(client.get("/v1/plan?format=text").body,
              HasSubstr("1.000: (glide a0 s1) [4.500]\n5.500: (pick_up"));
  EXPECT_THAT(client.get("/v1/plan?format=text&past=false").body, testing::Not(HasSubstr("(glide a0 s1)")));

  client.carry_out();
  const Json done = client.get("/v1/requests/r0").json;
  EXPECT_EQ(done.at("status"), "completed");
  EXPECT_EQ(done.at("start"), 5.5);
  EXPECT_EQ(done.at("finish"), 23.5);
  EXPECT_EQ(client.get("/v1/plan").json.at("actions").size(), 6);
  EXPECT_EQ(client.get("/v1/plan?past=false").json.at("actions").size(), 0);
  expect_problem(client.cancel("r0"), 409, "has completed already");
  EXPECT_EQ(client.metric("weft_clock"), 23.5);
  EXPECT_EQ(client.metric("weft_events_total{type=\"finished\"}"), 6);
  EXPECT_EQ(client.metric("weft_http_duration_seconds_count{route=\"POST /v1/events\"}"), 12);
}

TEST(Execution, ABatchIsTakenWholeOrNotAtAll) {
  const Served served(one_errand(), steady_options());
  const Client& client = served.client;
  EXPECT_EQ(client.report(R"([{"type": "clock", "time": 9}, {"type": "started", "action": 999}])").status,
            404);
  EXPECT_EQ(tell(client, "finished", first_order(client), {{"time", 9}}).status, 409);
  EXPECT_EQ(client.report("[]").json.at("time"), 0);
  EXPECT_EQ(client.report(R"([{"type": "clock", "time": 1}, {"type": "clock", "time": 2}])").json.at("time"),
            2);
  EXPECT_EQ(client.report(R"({"type": "clock", "time": 1})").status, 409);
}

TEST(Execution, AFailureMayCarryWhatWasObserved) {
  const Served served(one_errand(), steady_options());
  const Client& client = served.client;
  const Json glide = first_order(client);
  tell(client, "started", glide);
  EXPECT_EQ(
      tell(client, "failed", glide, Json::parse(R"({"time": 2, "attributes": {"a0": {"segment": "s1"}}})"))
          .status,
      200);
  EXPECT_EQ(first_order(client).at("name"), "pick_up");
  EXPECT_EQ(client.report(R"({"type": "observed", "objects": [{"name": "t0", "attributes": {"at": "p2"}}]})")
                .status,
            200);
  EXPECT_EQ(first_order(client).at("args"), Json::array({"a0", "s2"}));
}

TEST(Execution, ARequestThatIsUnderwayStopsAtASafePointOrSaysWhyNot) {
  const Served served(
      RailCell{.segments = 6, .edges = line(6), .arms = {0, 5}, .jobs = {{5, 4}}, .spare_trays = {0}}.model(
          touring_domain()),
      steady_options());
  const Client& client = served.client;
  EXPECT_EQ(client.submit(R"({"id": "tour", "task": ["tour", "u0", "p1", "p2"]})").status, 201);
  const Json orders = client.get("/v1/dispatch").json.at("actions");
  for (const Json& order : orders) {
    tell(client, "started", order);
  }
  const Heard stopping = client.cancel("tour");
  EXPECT_EQ(stopping.status, 202) << stopping.body;
  EXPECT_EQ(stopping.json.at("stopping"), true);
  const Heard refused = client.cancel("r0");
  EXPECT_EQ(refused.status, 409);
  EXPECT_THAT(refused.body, testing::HasSubstr("a1.load is t0"));
}

TEST(Execution, TheViewFollowsEachChange) {
  const Served served(one_errand(), steady_options());
  const Client& client = served.client;
  const Json view = client.get("/v1/view").json;
  EXPECT_EQ(view.at("tasks").at(0), Json::parse(R"({"name": "deliver", "parameters": ["tray", "station"]})"));
  EXPECT_EQ(view.at("objects").at("arm"), Json::array({"a0"}));
  EXPECT_EQ(client.report(R"({"type": "resource_down", "resource": "a0"})").status, 200);
  EXPECT_EQ(client.get("/v1/view").json.at("down"), Json::array({"a0"}));
  EXPECT_EQ(client.status_of("r0"), "standby");
  EXPECT_EQ(client.report(R"({"type": "resource_up", "resource": "a0"})").status, 200);
  EXPECT_EQ(client.get("/v1/view").json.at("down"), Json::array());
  EXPECT_EQ(client.status_of("r0"), "queued");
}

TEST(Execution, TheStreamTellsOfEachChange) {
  service::Options options = steady_options();
  options.limits.keep_alive = service::Seconds{0.05};
  const Served served(one_errand(), options);
  Socket stream(served.client.port(), head("GET /v1/stream"));
  const auto next = [&](const std::string& name) {
    stream.read_until("event: " + name + "\n");
    stream.read_until("data: ");
    Json data = Json::parse(stream.read_until("\n\n"));
    EXPECT_EQ(mismatch("Change", data), "");
    return data;
  };
  EXPECT_THAT(stream.read_until("\r\n\r\n"), HasSubstr("text/event-stream"));
  EXPECT_EQ(next("hello").at("id"), 0);
  served.client.report(R"({"type": "clock", "time": 4})");
  served.client.cancel("r0");
  EXPECT_EQ(next("change").at("time"), 4);
  EXPECT_EQ(next("change"),
            Json::parse(R"({"id": 2, "time": 4, "requests": [{"id": "r0", "status": "canceled"}]})"));
  EXPECT_THAT(stream.read_until(": keep-alive\n\n"), HasSubstr("keep-alive"));
}

TEST(Execution, ThePlanImprovesInTheBackground) {
  const RailCell cell{
      .segments = 8, .edges = line(8), .arms = {0, 7}, .spare_trays = {6, 1, 5, 0, 7, 2, 4, 3, 6, 1}};
  const auto fill = [&](const Client& client) {
    for (std::size_t tray = 0; tray < cell.spare_trays.size(); ++tray) {
      EXPECT_EQ(client.submit(fmt::format(R"({{"task": ["deliver", "u{}", "p{}"]}})", tray, 1 + tray * 5 % 6))
                    .status,
                201);
    }
  };
  const Served steady(cell.model(), steady_options());
  fill(steady.client);
  const Json first = steady.client.get("/v1/plan").json.at("makespan");

  const Served served(cell.model(), {.port = 0, .patience = {.quiet = service::Seconds{0.05}}});
  fill(served.client);
  EXPECT_TRUE(eventually([&] { return served.client.get("/v1/plan").json.at("makespan") < first; }));
  EXPECT_TRUE(
      eventually([&] { return served.client.metric("weft_improvements_total{outcome=\"adopted\"}") > 0; }));
  EXPECT_EQ(steady.client.metric("weft_improvements_total{outcome=\"adopted\"}"), 0);
}

}  // namespace
}  // namespace weft::test
