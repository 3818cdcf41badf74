#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include <weft/page/page.hpp>
#include <weft/rail/rail.hpp>
#include <weft/scheduler/scheduler.hpp>

#include "support/models.hpp"
#include "support/rail_cells.hpp"

namespace weft::test {
namespace {

using Json = nlohmann::json;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

constexpr std::string_view shop_domain = R"(
(define (domain shop)
  (:types machine - discrete_reusable_resource)
  (:task job :parameters (?first ?second - machine))
  (:method in_turn :parameters (?first ?second - machine) :task (job ?first ?second)
    :ordered-subtasks (and (a (cut ?first)) (b (cut ?second))) :sync-constraints (a meets b))
  (:action cut :parameters (?m - machine) :duration (= ?duration 2))
  (:action cure :parameters (?m - machine) :duration (= ?duration 10.5)))
)";

Json document_of(Model model) {
  Scheduler scheduler(std::move(model), {rail::make_plugin()});
  scheduler.plan_all();
  return Json::parse(page::write_document(scheduler.model(), scheduler.plan()));
}

/// A job of two cuts that meet, beside one long action.
Json shop_document(const std::string& job_window) {
  return document_of(read_model(shop_domain, R"(
    (define (problem day) (:domain shop)
      (:objects saw mill kiln - machine  quick slow - request)
      (:object-instances kiln {capacity = 3}  slow {demand = [cure kiln]}
        quick {demand = [job saw mill])" + job_window +
                                                 R"(})
      (:htn :requests (and (quick) (slow)))))"));
}

/// The values of a column for the actions of one name.
std::vector<Json> values_for(const Json& document, const std::string& name, const std::string& column) {
  std::vector<Json> values;
  const Json& actions = document["actions"];
  for (std::size_t index = 0; index < actions["name"].size(); ++index) {
    if (document["actionNames"][actions["name"][index].get<std::size_t>()] == name) {
      values.push_back(actions[column][index]);
    }
  }
  return values;
}

std::vector<std::string> object_names(const Json& document, const Json& objects) {
  std::vector<std::string> names;
  for (const Json& object : objects) {
    names.push_back(document["objects"][object.get<std::size_t>()]["name"]);
  }
  return names;
}

TEST(PageDocument, HoldsTimesAsThousandthsAndNullWhereUnbounded) {
  const Json document = shop_document(", release_time = 1");
  EXPECT_THAT(values_for(document, "cure", "duration"), ElementsAre(10500));
  EXPECT_THAT(values_for(document, "cut", "start"), ElementsAre(1000, 3000));
  EXPECT_THAT(values_for(document, "cut", "latestStart"), ElementsAre(nullptr, nullptr));
  EXPECT_EQ(document["requests"][0]["release"], 1000);
  EXPECT_EQ(document["requests"][0]["due"], nullptr);
}

TEST(PageDocument, FloatReachesToTheMakespan) {
  const Json document = shop_document("");
  EXPECT_THAT(values_for(document, "cure", "float"), ElementsAre(0));
  EXPECT_THAT(values_for(document, "cut", "float"), ElementsAre(6500, 6500));
}

TEST(PageDocument, FloatKeepsTheTighterOfDueDateAndMakespan) {
  EXPECT_THAT(values_for(shop_document(", due_date = 7"), "cut", "float"), ElementsAre(3000, 3000));
  const Json distant = shop_document(", due_date = 100");
  EXPECT_THAT(values_for(distant, "cut", "float"), ElementsAre(6500, 6500));
  EXPECT_THAT(values_for(distant, "cut", "latestStart"), ElementsAre(96000, 98000));
}

TEST(PageDocument, FloatKeepsUpperBoundsBetweenActions) {
  const Model model = read_model(shop_domain, "(define (problem p) (:domain shop))");
  const auto lasting = [](int units) {
    return PlannedAction{.action = ActionId{0}, .duration = Time::units(units)};
  };
  const Plan plan{
      .actions = {lasting(10), lasting(2)},
      .constraints = {{.from = {StepId{0}}, .to = {StepId{1}, Endpoint::end}, .max = Time::units(5)}}};
  EXPECT_EQ(Json::parse(page::write_document(model, plan))["actions"]["float"], Json::array({0, 3000}));
}

TEST(PageDocument, NumbersTasksAfterActions) {
  const Json document = shop_document(", release_time = 1");
  EXPECT_EQ(document["requests"][0]["roots"], Json::array({3}));
  EXPECT_EQ(document["requests"][1]["roots"], Json::array({0}));
  EXPECT_EQ(document["tasks"]["children"][0], Json::array({1, 2}));
  EXPECT_THAT(object_names(document, document["tasks"]["args"][0]), ElementsAre("saw", "mill"));
}

TEST(PageDocument, GivesOnlyResourcesACapacity) {
  const Json document = shop_document("");
  EXPECT_EQ(document["objects"][2], (Json{{"name", "kiln"}, {"type", "machine"}, {"capacity", 3}}));
  EXPECT_EQ(document["objects"][3]["capacity"], nullptr);
  EXPECT_EQ(document["rail"], nullptr);
}

TEST(PageDocument, TellsWhoMovesWhereOnTheRail) {
  const Json document = document_of(RailCell{4, one_way_line(4), {0, 3}, {{0, 2}}}.model());
  const Json& rail = document["rail"];
  EXPECT_THAT(object_names(document, rail["blocks"]), ElementsAre("s0", "s1", "s2", "s3"));
  ASSERT_EQ(rail["edges"].size(), 3U);
  EXPECT_THAT(object_names(document, rail["edges"][2]), ElementsAre("s2", "s3"));
  const Json& mover = rail["movers"][0];
  EXPECT_THAT(object_names(document, Json::array({mover["object"], mover["start"]})),
              ElementsAre("a0", "s0"));
  EXPECT_EQ(mover["moves"], Json::array({2, 3}));
  EXPECT_THAT(object_names(document, mover["targets"]), ElementsAre("s1", "s2"));
  EXPECT_EQ(rail["movers"][1]["moves"], Json::array());
  EXPECT_THAT(values_for(document, "glide", "repair"), ElementsAre(1, 1));
}

TEST(PageDocument, AnEmptyPlanHasEmptyColumnsAndItsRefusals) {
  const Json document = document_of(RailCell{2, one_way_line(2), {1}, {{0, 1}}}.model());
  EXPECT_EQ(document["actions"]["start"], Json::array());
  EXPECT_EQ(document["unplanned"][0]["name"], "r0");
  EXPECT_EQ(document["unplanned"][0]["proved"], true);
}

TEST(PageDocument, OnlyALivePlanHasNumbersAndSaysWhatRuns) {
  const Model model = read_model(shop_domain, "(define (problem p) (:domain shop))");
  const Plan plan{.actions = {{.action = ActionId{0}, .number = ActionNumber{7}, .phase = Phase::running},
                              {.action = ActionId{0}, .number = ActionNumber{3}}}};
  const Json actions = Json::parse(page::write_document(model, plan))["actions"];
  EXPECT_EQ(actions["number"], Json::array({7, 3}));
  EXPECT_EQ(actions["running"], Json::array({1, 0}));
  EXPECT_FALSE(shop_document("")["actions"].contains("number"));
}

/// What a browser takes for the document, in the page of a plan with this one refusal.
std::string embedded_with_cause(const std::string& cause) {
  const Model model = RailCell{2, line(2), {0}, {{0, 1}}}.model();
  const Plan plan{.unplanned = {{.request = RequestId{0}, .cause = cause}}};
  const std::string html = page::write_page(page::write_document(model, plan));
  const std::size_t start = html.find('>', html.find("<script id=\"document\"")) + 1;
  return html.substr(start, html.find("</script>", start) - start);
}

TEST(Page, NoTextCanLeaveTheDocument) {
  const std::string cause = "</script></SCRIPT ><!--<script> \"it's\" \\< & /* script */ \n 機械 \u2028";
  const std::string embedded = embedded_with_cause(cause);
  EXPECT_THAT(embedded, Not(HasSubstr("<")));
  EXPECT_EQ(Json::parse(embedded)["unplanned"][0]["cause"], cause);
}

TEST(Page, BytesThatAreNotUtf8AreReplaced) {
  EXPECT_EQ(Json::parse(embedded_with_cause("x\xFFy"))["unplanned"][0]["cause"], "x\uFFFDy");
}

TEST(Page, RefersToNoOtherFile) {
  for (const std::string& html : {page::write_page("{}"), page::write_live_page()}) {
    for (const char* reference : {"\nimport ", " src=", " href=", "url("}) {
      EXPECT_EQ(html.find(reference), std::string::npos) << reference;
    }
  }
}

TEST(Page, OnlyTheLiveOneCallsAService) {
  for (const char* call : {"connect-src 'self'", "fetch(", "v1/view", "<form"}) {
    EXPECT_NE(page::write_live_page().find(call), std::string::npos) << call;
    EXPECT_EQ(page::write_page("{}").find(call), std::string::npos) << call;
  }
  EXPECT_EQ(page::write_live_page().find("unsafe-"), std::string::npos);
}

}  // namespace
}  // namespace weft::test
