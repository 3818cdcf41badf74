#include <set>

#include <fmt/core.h>

#include <weft/core/model.hpp>

#include "contract.hpp"
#include "server.hpp"
#include "support/rail_cells.hpp"

namespace weft::test {
namespace {

using testing::ElementsAre;

TEST(Requests, StartWithThoseOfTheProblem) {
  const Served served;
  EXPECT_THAT(served.client.ids(), ElementsAre("feed_mill", "wash_gears", "ship_shafts", "rush_samples"));
  const Json rush = served.client.get("/v1/requests/RUSH_samples").json;
  EXPECT_EQ(rush.at("status"), "queued");
  EXPECT_EQ(rush.at("task"), Json({"deliver", "samples", "washer"}));
  EXPECT_GE(rush.at("start"), 10);
  EXPECT_LE(rush.at("finish"), 35);
  EXPECT_THAT(rush.at("resources"), testing::Contains("samples"));
}

TEST(Requests, AQuoteIsWhatASubmissionAnswersAndChangesNothing) {
  const Served served;
  const std::string plan = served.client.get("/v1/plan").body;
  const Heard quote = served.client.send("POST", "/v1/quotes", delivery("r1", "intake", "gauge"));
  EXPECT_EQ(quote.status, 200);
  EXPECT_EQ(served.client.get("/v1/plan").body, plan);
  expect_problem(served.client.get("/v1/requests/r1"), 404, "there is no request 'r1'");

  const Heard made = served.client.submit(delivery("r1", "intake", "gauge"));
  EXPECT_EQ(made.status, 201);
  EXPECT_EQ(made.json, quote.json);
  EXPECT_EQ(made.headers.at("Location"), "/v1/requests/r1");
  EXPECT_THAT(served.client.get("/v1/plan?format=text").body, HasSubstr("tray_r1 gauge) [5.000]"));
}

TEST(Requests, TheSameBodyAgainIsAcceptedAndAnotherIsNot) {
  const Served served;
  const std::string reworded = R"({"priority": 0, "release": 0.0, "due": null, "facts": [], "id": "R1",
      "objects": [{"attributes": {"at": "intake"}, "type": "TRAY", "name": "tray_r1"}],
      "task": ["deliver", "tray_r1", "mill"]})";
  EXPECT_EQ(served.client.submit(delivery("r1", "intake", "mill")).status, 201);
  EXPECT_EQ(served.client.submit(reworded).status, 200);
  expect_problem(served.client.submit(delivery("r1", "gauge", "mill")), 409, "'r1' is taken");
  EXPECT_EQ(served.client.cancel("r1").status, 200);
  EXPECT_EQ(served.client.submit(reworded).json.at("status"), "canceled");
  EXPECT_EQ(served.client.ids().size(), 5);

  EXPECT_EQ(served.client.submit(R"({"id": "feed_mill", "task": ["deliver", "blanks", "mill"]})").status,
            200);
  expect_problem(
      served.client.submit(R"({"id": "feed_mill", "task": ["deliver", "blanks", "mill"], "due": 99})"), 409,
      "is taken");
}

TEST(Requests, AMadeUpIdIsUnused) {
  const Served served;
  EXPECT_EQ(served.client.submit(delivery("AUTO-6", "intake", "mill")).status, 201);
  EXPECT_EQ(served.client.submit(R"({"task": ["deliver", "blanks", "gauge"]})").json.at("id"), "auto-7");
}

TEST(Requests, AnIdIsAnyText) {
  const Served served;
  const std::vector<std::string> ids{"a/b?c#d&e+f g",      "100%2F",  "..",
                                     "</script>'; --\"\\", "größe €", std::string(200, 'x')};
  for (const std::string& id : ids) {
    const Heard made =
        served.client.submit(Json{{"id", id}, {"task", {"deliver", "blanks", "gauge"}}}.dump());
    ASSERT_EQ(made.status, 201) << made.body;
    // The client's library decodes headers.
    EXPECT_EQ(made.headers.at("Location"), "/v1/requests/" + id);
    std::string encoded;
    for (const char letter : id) {
      encoded += fmt::format("%{:02x}", static_cast<unsigned char>(letter));
    }
    EXPECT_EQ(served.client.get("/v1/requests/" + encoded).json.at("id"), id);
    EXPECT_EQ(served.client.get("/v1/view").status, 200);
    EXPECT_EQ(served.client.cancel(encoded).json.at("status"), "canceled");
  }
  expect_problem(served.client.get("/v1/requests/%4"), 400, "hexadecimal");
  expect_problem(served.client.get("/v1/requests/%FF%00"), 404, "there is no request");
}

TEST(Requests, ARefusalSaysWhyAndWhatIsOnOffer) {
  const Served served;
  const Heard refused = served.client.submit(delivery("r1", "intake", "mill", R"(, "due": 5)"));
  expect_problem(refused, 409, "'r1' is impossible");
  EXPECT_EQ(refused.json.at("proved"), true);
  const std::string due = ", \"due\": " + refused.json.at("earliest_finish").dump();
  EXPECT_EQ(served.client.submit(delivery("r1", "intake", "mill", due)).status, 201);
}

TEST(Requests, AnUrgentOneNamesWhatItDisplaces) {
  const RailCell cell{
      .segments = 2, .edges = line(2), .arms = {0}, .jobs = {{0, 0, "due_date = 15"}}, .spare_trays = {0}};
  const Served served(cell.model(), steady_options());
  const Heard made =
      served.client.submit(R"({"id": "now", "task": ["deliver", "u0", "p0"], "due": 15, "priority": 1})");
  EXPECT_EQ(made.json.at("displaced"), Json::array({"r0"}));
  EXPECT_THAT(served.client.ids("?status=standby"), ElementsAre("r0"));
  EXPECT_EQ(served.client.cancel("now").status, 200);
  EXPECT_EQ(served.client.status_of("r0"), "queued");
}

TEST(Requests, AreListedInPagesWithThoseThatAreOver) {
  const Served served;
  std::vector<std::string> all = served.client.ids();
  for (int count = 0; count < 70; ++count) {
    all.push_back("r" + std::to_string(count));
    served.client.submit(delivery(all.back(), "intake", "intake"));
    served.client.cancel(all.back());
  }
  served.client.cancel("wash_gears");
  EXPECT_EQ(served.client.ids(), all);
  EXPECT_THAT(served.client.ids("?after=feed_mill&limit=4"),
              ElementsAre("wash_gears", "ship_shafts", "rush_samples", "r0"));
  EXPECT_THAT(served.client.ids("?status=canceled&after=r67"), ElementsAre("r68", "r69"));
  EXPECT_THAT(served.client.ids("?status=queued&limit=2"), ElementsAre("feed_mill", "ship_shafts"));
  EXPECT_THAT(served.client.ids("?limit=0"), ElementsAre());
  EXPECT_EQ(served.client.get("/v1/view").json.at("requests").size(), 3 + 50);
  EXPECT_EQ(served.client.metric("weft_requests{status=\"canceled\"}"), 71);
}

TEST(Routes, BadPathsMethodsAndParametersAreProblems) {
  const Served served;
  expect_problem(served.client.get("/v2/plan"), 404, "there is no route '/v2/plan'");
  const Heard wrong = served.client.send("PUT", "/v1/requests", "{}");
  expect_problem(wrong, 405, "POST, GET");
  EXPECT_EQ(wrong.headers.at("Allow"), "POST, GET");
  expect_problem(served.client.get("/v1/plan?format=xml"), 400, "format: 'xml' is not one of json, text");
  expect_problem(served.client.get("/v1/plan?fromat=text"), 400, "no parameter 'fromat'");
  expect_problem(served.client.get("/v1/requests?limit=-1"), 400, "limit:");
  expect_problem(served.client.get("/v1/requests?limit=1&limit=2"), 400, "given twice");
  expect_problem(served.client.get("/v1/requests?after=nobody"), 400, "after:");
  expect_problem(served.client.cancel("nobody"), 404, "there is no request");
  EXPECT_EQ(served.client.send("HEAD", "/healthz").status, 200);
}

TEST(Routes, AreThoseOfTheOpenApiFile) {
  std::set<std::string> documented;
  for (const auto& path : openapi().at("paths").items()) {
    for (const auto& operation : path.value().items()) {
      documented.insert(operation.key() + " " + path.key());
    }
  }
  const Served served;
  std::set<std::string> routed;
  for (const std::string& name : service::route_names()) {
    routed.insert(fold_case(name));
    if (name.starts_with("GET") && name != "GET /v1/stream") {
      EXPECT_EQ(served.client.get(name.substr(4)).status, name.ends_with("{id}") ? 404 : 200) << name;
    }
  }
  EXPECT_EQ(routed, documented);
  EXPECT_EQ(served.client.get("/openapi.json").json, openapi());
}

TEST(Routes, TheOpenApiFileCatchesAWrongAnswer) {
  const Json good = Served().client.get("/v1/requests/feed_mill").json;
  const auto patched = [&](const Json& patch) {
    Json request = good;
    request.merge_patch(patch);
    return mismatch("Request", request);
  };
  EXPECT_EQ(patched({{"id", nullptr}}), "lacks \"id\"");
  EXPECT_EQ(patched({{"colour", 1}}), "colour is not documented");
  EXPECT_EQ(patched({{"resources", {1}}}), "resources item is not \"string\"");
  EXPECT_THAT(patched({{"status", "cancelled"}}), StartsWith("status is not in"));
}

}  // namespace
}  // namespace weft::test
