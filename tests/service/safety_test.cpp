#include "server.hpp"
#include "support/rail_cells.hpp"

namespace weft::test {
namespace {

TEST(Safety, AForeignHostIsForbidden) {
  service::Options options = steady_options();
  options.allowed_hosts = {"Cell.test", "2001:db8::5"};
  const Served served(options);
  for (const char* const host :
       {"localhost", "LOCALHOST:9000", "127.0.0.1:1", "[::1]:80", "cell.test:443", "[2001:db8::5]:80"}) {
    EXPECT_EQ(served.client.send("GET", "/v1/plan", "", {{"Host", host}}).status, 200) << host;
  }
  for (const char* const host :
       {"other.test", "localhost.other.test", "127.0.0.1:80@other.test", ":80", ""}) {
    expect_problem(served.client.send("GET", "/", "", {{"Host", host}}), 403, "--allow-host");
  }
  EXPECT_THAT(Socket(served.client.port(), head("GET /", "Host: other.test\r\n")).read_until("\r\n"),
              StartsWith("HTTP/1.1 403"));
}

TEST(Safety, OnlyItsOwnPageMayCallFromABrowser) {
  const Served served;
  const std::string port = std::to_string(served.client.port());
  const auto post = [&](const Headers& headers) {
    return served.client.send("POST", "/v1/events", "[]", headers);
  };
  for (const std::string& origin : std::vector<std::string>{
           "null", "http://other.test:" + port, "http://127.0.0.1:1", "https://127.0.0.1:" + port}) {
    expect_problem(post({{"Origin", origin}}), 403, "Origin");
    expect_problem(served.client.send("OPTIONS", "/v1/events", "", {{"Origin", origin}}), 403, "Origin");
  }
  expect_problem(post({{"Sec-Fetch-Site", "cross-site"}}), 403, "another site");
  expect_problem(post({{"Sec-Fetch-Site", "same-site"}}), 403, "another site");
  EXPECT_EQ(post({{"Origin", served.service.url()}, {"Sec-Fetch-Site", "same-origin"}}).status, 200);

  const Heard page = served.client.send("GET", "/", "", {{"Sec-Fetch-Site", "cross-site"}});
  EXPECT_EQ(page.status, 200);
  EXPECT_EQ(page.headers.at("X-Content-Type-Options"), "nosniff");
  EXPECT_EQ(page.headers.at("Content-Security-Policy"), "frame-ancestors 'none'");
  EXPECT_FALSE(page.headers.contains("Access-Control-Allow-Origin"));
}

TEST(Safety, AnUnreadBodyIsNotTakenForTheNextRequest) {
  const Served served;
  const std::string hidden = head("DELETE /v1/requests/feed_mill");
  const std::string length = "Content-Length: " + std::to_string(hidden.size()) + "\r\n";
  for (const std::string& outer :
       {head("POST /v1/events", length + "Origin: null\r\n"), head("GET /healthz", length)}) {
    EXPECT_THAT(Socket(served.client.port(), outer + hidden).read_until(), HasSubstr("Connection: close"));
  }
  EXPECT_EQ(served.client.status_of("feed_mill"), "queued");
}

TEST(Safety, ATokenGuardsAllButHealthAndThePage) {
  const Scratch folder;
  service::Options options = steady_options();
  options.token = service::read_token(folder.write("token", " s3cret\r\n"));
  const Served served(options);
  for (const std::string& route : service::route_names()) {
    const std::size_t space = route.find(' ');
    EXPECT_EQ(served.client.send(route.substr(0, space), route.substr(space + 1)).status,
              route == "GET /" || route == "GET /healthz" ? 200 : 401)
        << route;
  }
  const auto ask = [&](const std::string& given) {
    return served.client.send("GET", "/v1/plan", "", {{"Authorization", given}});
  };
  for (const char* const wrong :
       {"Bearer", "Bearer s3cre", "Bearer s3crets3cret", "Bearer S3CRET", "Basic s3cret"}) {
    expect_problem(ask(wrong), 401, "token");
  }
  EXPECT_EQ(ask("Bearer s3cret").status, 200);
  EXPECT_EQ(ask("bearer  s3cret").status, 200);
}

TEST(Safety, LogLinesKeepUsersTextAsText) {
  std::vector<std::string> lines;
  service::Options options = steady_options();
  options.log = [&](std::string_view line) { lines.emplace_back(line); };
  Model model = RailCell{.segments = 2, .edges = line(2), .arms = {0}, .spare_trays = {0}}.model();
  Request hasty = model.make_request("a\n\x1b[2J", "deliver", {"u0", "p1"});
  hasty.due = Time::units(1);
  model.add_request(hasty);
  const Served served(model, options);
  EXPECT_THAT(lines, testing::ElementsAre(StartsWith(R"(warning: request a\x0a\x1b[2J is not planned)")));
}

}  // namespace
}  // namespace weft::test
