#include <fmt/core.h>

#include "contract.hpp"
#include "server.hpp"

namespace weft::test {
namespace {

constexpr std::size_t mebibyte = std::size_t{1} << 20U;

struct BadBody {
  std::string body;
  std::string detail;
};

std::string with_task(const std::string& members) {
  return R"({"task": ["deliver", "blanks", "gauge"], )" + members + "}";
}

TEST(Bodies, ABadSubmissionNamesItsField) {
  const Served served;
  const std::string plan = served.client.get("/v1/plan").body;
  const std::vector<BadBody> cases{
      {"", "body: not JSON"},
      {"[]", "body: expected an object, found array"},
      {"{}", "task: this key is required"},
      {R"({"task": []})", "task: expected a name"},
      {R"({"task": "deliver"})", "task: expected an array"},
      {R"({"task": ["deliver", 1]})", "task[1]: expected a string"},
      {R"({"task": ["fly"]})", "fly"},
      {R"({"task": ["deliver", "blanks", "moon"]})", "moon"},
      {R"({"task": ["deliver", "blanks"]})", "deliver"},
      {with_task(R"("dew": 1)"), "dew: unknown key"},
      {with_task(R"("due": "soon")"), "due: expected a time"},
      {with_task(R"("due": NaN)"), "due: not JSON"},
      {with_task(R"("due": 1e999)"), "due: the number is too large"},
      {with_task(R"("due": 1e13)"), "due: expected a time from 0 to 10^12"},
      {with_task(R"("release": -1)"), "release: expected a time"},
      {with_task(R"("due": 100, "due": 200)"), "due: this key is given twice"},
      {with_task(R"("priority": 1.5)"), "priority: expected a whole number"},
      {with_task(R"("priority": 4294967297)"), "priority: expected a whole number"},
      {with_task(R"("id": 7)"), "id: expected a string"},
      {with_task(R"("id": "")"), "id: expected 1 to 200 bytes"},
      {with_task(R"("id": "a\nb")"), "id: expected 1 to 200 bytes"},
      {with_task(R"("id": "a\u009bb")"), "id: expected 1 to 200 bytes"},
      {with_task(R"("id": ")" + std::string(201, 'x') + '"'), "id: expected 1 to 200 bytes"},
      {with_task("\"id\": \"\xff\""), "id: not JSON"},
      {with_task(R"("id": "\ud800")"), "id: not JSON"},
      {with_task(R"("id": "a")") + '\0', "a zero byte"},
      {with_task(R"("id": "a")") + "{}", "body: not JSON"},
      {with_task("\"facts\": " + std::string(500'000, '[')), "nesting is over the limit"},
      {with_task(R"("objects": [{"name": "t"}])"), "objects[0].type: this key is required"},
      {with_task(R"("objects": [{"name": "t", "type": "tray", "attributes": {"at": []}}])"),
       "objects[0].attributes.at:"},
      {with_task(R"("facts": [["not"]])"), "facts[0]: expected a name"},
      {with_task(R"("facts": [["=", ["f"]]])"), "facts[0]: expected [\"=\""},
      {with_task(R"("facts": [["=", ["f"], 1e300]])"), "facts[0][2]:"},
      {with_task(R"("facts": [["below", "s1", "mill"]])"), "below"},
  };
  for (const BadBody& bad : cases) {
    SCOPED_TRACE(bad.body.substr(0, 100));
    expect_problem(served.client.submit(bad.body), 400, bad.detail);
  }
  EXPECT_EQ(served.client.get("/v1/plan").body, plan);
}

TEST(Bodies, ABadEventNamesItsField) {
  const Served served;
  const std::vector<BadBody> cases{
      {"7", "body: expected an object"},
      {R"({"type": "tick"})", "type: 'tick' is not one of"},
      {R"({"type": "clock"})", "time: this key is required"},
      {R"([{"type": "clock", "time": 1}, {"type": "started"}])", "[1].action: this key is required"},
      {R"({"type": "started", "action": "-1"})", "action: expected an action's id"},
      {R"({"type": "started", "action": 1, "facts": []})", "facts: unknown key"},
      {R"({"type": "observed", "attributes": {"west": "s2"}})", "attributes.west: expected an object"},
      {R"({"type": "observed", "objects": [{"name": "north"}]})", "there is no object 'north'"},
      {R"({"type": "observed", "objects": [{"name": "west", "type": "tray"}]})", "not of the type 'tray'"},
  };
  for (const BadBody& bad : cases) {
    SCOPED_TRACE(bad.body);
    expect_problem(served.client.report(bad.body), 400, bad.detail);
  }
  EXPECT_EQ(served.client.get("/v1/dispatch").json.at("time"), 0);
}

TEST(Bodies, FactsHoldOrDoNot) {
  const Served served;
  const auto quote = [&](const std::string& denial) {
    const std::string body =
        R"({"task": ["deliver", "blanks", "dock"], "objects": [{"name": "dock", "type": "station"}],
                                 "facts": [)" +
        denial + "]}";
    EXPECT_EQ(mismatch("Submission", Json::parse(body)), "");
    return served.client.send("POST", "/v1/quotes", body).status;
  };
  EXPECT_EQ(quote(R"(["above", "s3", "dock"])"), 200);
  EXPECT_EQ(quote(R"(["not", "above", "s3", "dock"])"), 409);
  EXPECT_EQ(quote(R"(["not", ["above", "s3", "dock"]])"), 409);
  EXPECT_EQ(quote(R"(["=", ["above", "s3", "dock"], true])"), 200);
}

TEST(Bodies, AnyContentTypeIsJsonUpToOneMebibyte) {
  const Served served;
  std::string body = R"({"type": "clock", "time": 1})";
  body.resize(mebibyte, ' ');
  for (const char* const type : {"application/x-www-form-urlencoded", "multipart/form-data; boundary=x"}) {
    EXPECT_EQ(served.client.send("POST", "/v1/events", body, {{"Content-Type", type}}).status, 200);
  }
  EXPECT_EQ(served.client.post_compressed("/v1/events", body).status, 200);
  expect_problem(served.client.report(body + ' '), 413, "1 MiB");
  expect_problem(served.client.report(body + std::string(8 * mebibyte, ' ')), 413, "1 MiB");
  expect_problem(served.client.post_compressed("/v1/events", body + std::string(8 * mebibyte, ' ')), 413,
                 "1 MiB");
  expect_problem(served.client.send("POST", "/v1/events", "{}", {{"Content-Encoding", "gzip"}}), 400,
                 "not encoded");
  expect_problem(served.client.send("POST", "/v1/events", "{}", {{"Content-Encoding", "zstd"}}), 415, "gzip");
}

TEST(Bodies, ChunksCountTowardsTheLimit) {
  const Served served;
  const auto post = [&](std::size_t padding) {
    const std::string chunks =
        fmt::format("2\r\n[]\r\n{:x}\r\n{}\r\n0\r\n\r\n", padding, std::string(padding, ' '));
    return Socket(served.client.port(), head("POST /v1/events", "Transfer-Encoding: chunked\r\n") + chunks)
        .read_until("\r\n");
  };
  EXPECT_THAT(post(mebibyte - 2), StartsWith("HTTP/1.1 200"));
  EXPECT_THAT(post(mebibyte - 1), StartsWith("HTTP/1.1 413"));
}

TEST(Bodies, MalformedHttpGetsAProblemAndEndsTheConnection) {
  const Served served;
  std::string many_headers;
  while (many_headers.size() < 40'000) {
    many_headers += "X-Filler: x\r\n";
  }
  const std::vector<BadBody> cases{
      {"hello\r\n\r\n", "400"},
      {head("GET /" + std::string(100'000, 'a')), "414"},
      {head("GET /healthz", many_headers), "431"},
      {head("GET /healthz", "Range: bytes=" + std::string(8000, '1') + "-\r\n"), "400"},
      {head("POST /v1/events", "Content-Length: -1\r\n"), "400"},
      {head("POST /v1/events", "Content-Length: 2\r\nContent-Length: 3\r\n") + "[]", "400"},
      {head("POST /v1/events", "Content-Length: 2\r\nTransfer-Encoding: chunked\r\n"), "400"},
      {head("POST /v1/events", "Content-Length: 99999999999999999999\r\nExpect: 100-continue\r\n"), "413"},
  };
  for (const BadBody& bad : cases) {
    const std::string answer = Socket(served.client.port(), bad.body).read_until();
    EXPECT_THAT(answer, StartsWith("HTTP/1.1 " + bad.detail));
    EXPECT_THAT(answer, HasSubstr("Connection: close"));
    EXPECT_EQ(mismatch("Problem", Json::parse(answer.substr(answer.find("\r\n\r\n")))), "");
  }
}

}  // namespace
}  // namespace weft::test
