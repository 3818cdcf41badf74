#include "cli/program.hpp"

#include <csignal>

#include <sys/resource.h>

#include "server.hpp"

namespace weft::test {
namespace {

TEST(Serve, PrintsOneLineAndStopsCleanlyWithClientsConnected) {
  for (const int signal : {SIGINT, SIGTERM}) {
    ServeProcess process;
    const std::uint16_t port = process.client().port();
    const Socket dripping(port, "GET /");
    Socket stream(port, head("GET /v1/stream"));
    stream.read_until("hello");
    const Finished run = process.stop(signal);
    EXPECT_EQ(run.code, 0);
    EXPECT_EQ(run.out, "listening on http://127.0.0.1:" + std::to_string(port) + "\n");
    EXPECT_THAT(run.err, HasSubstr("running in memory"));
  }
}

TEST(Serve, RefusesToStartWithBadFlags) {
  const Scratch folder;
  const ServeProcess first({"--store", folder.path("used.db")});
  const auto refused = [](std::vector<std::string> flags, const std::string& message) {
    flags.insert(flags.end(), {"--port", "0"});
    expect_failure(run_on_cell("serve", flags), 2, message);
  };
  refused({"--host", "0.0.0.0"}, "needs a token");
  refused({"--host", "::"}, "needs a token");
  refused({"--host", "cell"}, "not an IP address");
  refused({"--token-file", folder.write("empty", " \n")}, "is empty");
  refused({"--token-file", folder.write("lines", "one\ntwo")}, "one word");
  refused({"--token-file", folder.path("absent")}, "absent");
  refused({"--allow-host", "http://cell.test/"}, "not a name");
  refused({"--speed", "2"}, "--simulate");
  refused({"--store", folder.path("used.db")}, "in use");
  expect_failure(run_on_cell("serve", {"--port", "65536"}), 2, "from 0 to 65535");
  expect_failure(run_on_cell("serve", {"--port", std::to_string(first.client().port()), "--store",
                                       folder.path("new.db")}),
                 2, "cannot listen on 127.0.0.1");
  EXPECT_FALSE(std::filesystem::exists(folder.path("new.db")));
}

TEST(Serve, HasAllThatItAcknowledgedAfterAKill) {
  const Scratch folder;
  const std::vector<std::string> flags{"--store", folder.path("cell.db"), "--effort", "0"};
  ServeProcess first(flags);
  const Client before = first.client();
  before.submit(delivery("done", "intake", "mill"));
  before.carry_out();
  before.submit(delivery("waiting", "outlet", "mill"));
  const std::vector<std::string> routes{"/v1/plan", "/v1/requests", "/v1/dispatch"};
  std::map<std::string, std::string> answers;
  for (const std::string& route : routes) {
    answers[route] = before.get(route).body;
  }
  first.stop(SIGKILL);

  const ServeProcess second(flags);
  for (const std::string& route : routes) {
    EXPECT_EQ(second.client().get(route).body, answers[route]) << route;
  }
  const Heard again = second.client().submit(delivery("done", "intake", "mill"));
  EXPECT_EQ(again.status, 200);
  EXPECT_EQ(again.json.at("status"), "completed");
  EXPECT_EQ(second.client().submit(delivery("done", "intake", "gauge")).status, 409);
}

TEST(Serve, AFullDiskChangesNothing) {
  const Scratch folder;
  const ServeProcess process({"--store", folder.path("cell.db"), "--effort", "0"});
  const Client client = process.client();
  const std::string plan = client.get("/v1/plan").body;
  rlimit usual{};
  ::getrlimit(RLIMIT_FSIZE, &usual);
  const rlimit full{1, usual.rlim_max};
  ASSERT_EQ(::prlimit(process.id(), RLIMIT_FSIZE, &full, nullptr), 0);
  expect_problem(client.submit(delivery("r1", "intake", "mill")), 507, "nothing has changed");
  expect_problem(client.cancel("feed_mill"), 507, "nothing has changed");
  expect_problem(client.report(R"({"type": "clock", "time": 5})"), 507, "nothing has changed");
  EXPECT_EQ(client.get("/v1/plan").body, plan);
  ASSERT_EQ(::prlimit(process.id(), RLIMIT_FSIZE, &usual, nullptr), 0);
  EXPECT_EQ(client.submit(delivery("r1", "intake", "mill")).status, 201);
}

TEST(Serve, ASimulatedCellWorksThroughTheRequests) {
  const ServeProcess process({"--simulate", "--speed", "1000"});
  const Client client = process.client();
  EXPECT_EQ(client.get("/v1/view").json.at("simulated"), true);
  EXPECT_TRUE(eventually([&] { return client.status_of("feed_mill") == "completed"; }));
}

TEST(Examples, TheCurlWalkThroughRuns) {
  const Served served;
  const Finished run = run_program({example("service/walk_through.sh"), served.service.url()});
  EXPECT_EQ(run.code, 0) << run.out << run.err;
  EXPECT_EQ(served.client.status_of("spares"), "completed");
  EXPECT_EQ(served.client.status_of("ship_shafts"), "canceled");
}

TEST(Examples, TheLiveCellRuns) {
  const Finished run =
      run_program({LIVE_CELL_PROGRAM, example("rail_cell/domain.hddl"), example("rail_cell/problem.hddl")});
  EXPECT_EQ(run.code, 0) << run.err;
  EXPECT_THAT(run.out, HasSubstr("spares: completed"));
  EXPECT_THAT(run.out, HasSubstr("ship_shafts: canceled"));
}

}  // namespace
}  // namespace weft::test
