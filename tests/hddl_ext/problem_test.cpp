#include <fmt/core.h>

#include "hddl_ext/texts.hpp"

namespace weft::hddl {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::SizeIs;

Texts init(std::string_view facts, std::string_view domain = "") {
  return workshop(domain, fmt::format("(:htn) (:init {})", facts));
}

Texts instances(std::string_view values) {
  return workshop("", fmt::format("(:htn) (:object-instances {})", values));
}

Texts request(std::string_view values, std::string_view htn = ":requests (r1)") {
  return workshop(
      "", fmt::format("(:objects r1 - request) (:object-instances r1 {{{}}}) (:htn {})", values, htn));
}

Texts graph(std::string_view values) {
  return workshop("(:types plan {?vertices - [place] ?edges - [[place]]})",
                  fmt::format("(:objects g - plan) (:object-instances g {{{}}}) (:htn)", values));
}

Lines facts(const Texts& texts) {
  return list_facts(read(texts).model);
}

Lines requests(const Texts& texts) {
  const Model model = read(texts).model;
  Lines lines;
  for (const Request& each : model.problem().requests) {
    lines.push_back(each.name);
    const Lines more = listing(model, each);
    lines.insert(lines.end(), more.begin(), more.end());
  }
  return lines;
}

Lines only_graph(const Texts& texts) {
  const Model model = read(texts).model;
  EXPECT_THAT(model.problem().facts, IsEmpty());
  return listing(model, model.problem().graphs.at(0));
}

TEST(Init, HoldsEachFactOnce) {
  EXPECT_THAT(
      facts(init("(open hall) (over all (road hall yard)) (OPEN Hall) (not (lit)) (and (= (fuel c1) 2.5) (= "
                 "c1.at dock))")),
      ElementsAre("(open hall) = true", "(road hall yard) = true", "(fuel c1) = 2.5", "c1.at = dock"));
}

TEST(Init, TimedFactsAreSortedByTime) {
  EXPECT_THAT(
      facts(init("(at 9 (not (lit))) (lit) (at 2.5 (= (spent) 1)) (at 9 (open hall))")),
      ElementsAre("(lit) = true", "at 2.5: (spent) = 1", "at 9: (lit) = false", "at 9: (open hall) = true"));
}

TEST(Init, OverAllOfWhatChangesIsAWarning) {
  EXPECT_THAT(warnings(init("(over all (lit)) (overall (open hall))")),
              ElementsAre(HasSubstr("'lit' can change")));
}

TEST(Init, RoundsTheValuesThatAreDurations) {
  const Texts texts = init(
      "(= (length hall yard) 0.12345) (= (spent) 0.12345) (= (fuel c1) 0.12345)",
      "(:action a :parameters (?c - cart) :duration (= ?duration (+ (length dock dock) (/ 1 (fuel ?c)))))");
  EXPECT_THAT(facts(texts),
              ElementsAre("(length hall yard) = 0.123", "(spent) = 0.12345", "(fuel c1) = 0.12345"));
  EXPECT_THAT(warnings(texts), ElementsAre(HasSubstr("rounded to 0.123")));
}

TEST(Init, ManyWarningsOfOneKindAreCounted) {
  std::string timed;
  for (int i = 0; i < 100; ++i) {
    timed += fmt::format("(at {}.0001 (lit))", i);
  }
  const Lines messages = warnings(init(timed));
  ASSERT_THAT(messages, SizeIs(6));
  EXPECT_EQ(messages.back(), "95 more warnings about rounded times");
}

TEST(Init, BadFactsAreRefused) {
  EXPECT_TRUE(refused(init("(open ^bolt)"), "'bolt' is of type 'part', but 'open' takes type 'place'"));
  EXPECT_TRUE(refused(init("(^free hall)"), "'free' is an f-predicate"));
  EXPECT_TRUE(refused(init("(lit) ^(not (lit))"), "contradicts an earlier fact"));
  EXPECT_TRUE(refused(init("(= (spent) 1) (= ^(spent) 2)"), "contradicts an earlier fact"));
  EXPECT_TRUE(refused(init("(at 1 (lit)) (at 1 ^(not (lit)))"), "at the same time"));
  EXPECT_TRUE(refused(init("(at ^-1 (lit))"), "cannot be negative"));
  EXPECT_TRUE(refused(init("(= (spent) ^hall)"), "'(spent)' is a number"));
  EXPECT_TRUE(refused(init("(= (spent) ^(+ 1 2))"), "expected a number or the name of an object"));
  EXPECT_TRUE(refused(init("(^= (spent))"), "takes 2 arguments"));
  EXPECT_TRUE(refused(init("^(open c1.at)"), "not their attributes"));
  EXPECT_TRUE(refused(init("(open ^?p)"), "unknown variable"));
  EXPECT_TRUE(refused(init("^(at end (lit))"), "goes in ':goal'"));
}

TEST(Instances, EverySpelling) {
  const Lines expected{"bolt.at = hall", "bolt.weight = 2", "bolt.tag = -3", "c1.load = bolt"};
  EXPECT_EQ(facts(instances("bolt {at = hall, weight = 2, tag = -3} c1 {load = bolt}")), expected);
  EXPECT_EQ(
      facts(workshop("", "(:htn) (:object-instants Bolt{AT=hall,weight=2 ?tag=-3}, c1{load=bolt} nut {})")),
      expected);
}

TEST(Instances, MayStandInADeclaration) {
  EXPECT_THAT(
      facts(workshop("(:constants pin {at = dock} - part)", "(:objects c2 {load = pin} c3 - cart) (:htn)")),
      ElementsAre("pin.at = dock", "c2.load = pin"));
}

TEST(Instances, BadOnesAreRefused) {
  EXPECT_TRUE(refused(instances("^blot {at = hall}"), "did you mean 'bolt'?"));
  EXPECT_TRUE(refused(instances("bolt {^wieght = 1}"), "did you mean 'weight'?"));
  EXPECT_TRUE(refused(instances("bolt {at = ^c1}"), "'c1' is of type 'cart', but 'at' is of type 'place'"));
  EXPECT_TRUE(refused(instances("bolt {at = hall, ^at = yard}"), "contradicts"));
  EXPECT_TRUE(refused(instances("bolt {at ^= , weight = 1}"), "expected a value for 'at'"));
  EXPECT_TRUE(refused(instances("bolt {^at hall}"), "expected '=' and a value"));
  EXPECT_TRUE(refused(instances("bolt {weight = 1,^500}"), "without commas"));
  EXPECT_TRUE(refused(instances("bolt {tag = ^[hall yard]}"), "list-valued attributes such as 'tag'"));
  EXPECT_TRUE(refused(instances("^bolt nut {}"), "expected '{attribute = value ...}'"));
}

TEST(Capacity, NeedsNoDeclaration) {
  const Model model =
      read(workshop("(:types rack {?capacity - number} - discrete_reusable_resource)",
                    "(:objects k - rack) (:object-instances o1 {capacity = 3} k {capacity = 2}) (:htn)"))
          .model;
  EXPECT_EQ(model.capacity(model.find_object("o1")), 3U);
  EXPECT_EQ(model.capacity(model.find_object("k")), 2U);
  EXPECT_EQ(model.capacity(model.find_object("c1")), 1U);
}

TEST(Capacity, IsAWholeNumberOfAResource) {
  for (const char* value : {"0", "2.5", "-1", "hall"}) {
    EXPECT_TRUE(refused(instances(fmt::format("o1 {{capacity = ^{}}}", value)), "a whole number from 1"));
  }
  EXPECT_TRUE(
      refused(instances("bolt {^capacity = 2}"), "built in only for type 'discrete_reusable_resource'"));
  EXPECT_TRUE(refused(init("(at 5 ^(= o1.capacity 2))"), "changing the 'capacity'"));
}

TEST(Capacity, IsOrdinaryOnOtherTypes) {
  EXPECT_THAT(facts(bare("(:types jug {?capacity - number ?priority})",
                         "(:objects j {capacity = 0.5, priority = 1} - jug) (:htn)")),
              ElementsAre("j.capacity = 0.5", "j.priority = 1"));
}

TEST(Graphs, HaveDirectedEdges) {
  EXPECT_THAT(
      only_graph(graph("vertices = [dock, hall, yard], edges = [(hall yard) [yard hall] (hall yard)]")),
      ElementsAre("(g dock hall yard)", "hall > yard", "yard > hall"));
  EXPECT_THAT(only_graph(graph("edges = [(yard hall)]")), ElementsAre("(g yard hall)", "yard > hall"));
  EXPECT_THAT(only_graph(graph("vertices = [yard], edges = []")), ElementsAre("(g yard)"));
  EXPECT_THAT(warnings(graph("edges = [(yard yard)]")),
              ElementsAre("the edge from 'yard' to itself is left out"));
}

TEST(Graphs, BadOnesAreRefused) {
  EXPECT_TRUE(refused(graph("vertices = [hall ^bolt]"), "'vertices' takes type 'place'"));
  EXPECT_TRUE(refused(graph("vertices = [hall ^hall]"), "duplicate vertex"));
  EXPECT_TRUE(refused(graph("edges = [(hall ^yard)], vertices = [hall]"), "not among the 'vertices'"));
  EXPECT_TRUE(refused(graph("edges = [^(hall yard dock)]"), "two vertices, not 3"));
  EXPECT_TRUE(refused(graph("edges = [^hall yard]"), "expected an edge"));
  EXPECT_TRUE(refused(graph("^vertexes = []"), "did you mean 'vertices'?"));
}

TEST(Requests, NeedOnlyADemand) {
  EXPECT_THAT(requests(request("demand = [finish bolt]")),
              ElementsAre("r1", "from 0 to +inf, priority 0", ": (finish bolt)"));
  const Texts full = request("release_time = 1.5, due-date = 90, priority = -2, demand = (visit hall)");
  EXPECT_THAT(requests(full), ElementsAre("r1", "from 1.5 to 90, priority -2", ": (visit hall)"));
  EXPECT_THAT(facts(full), IsEmpty());
}

TEST(Requests, TheDomainMayDeclareAndExtendTheType) {
  const Texts texts = workshop(
      "(:types request {?due_date - object ?demand - object ?for - place} - object rush - request)",
      "(:objects r {demand = [light], due_date = +inf, priority = 3, for = hall} - rush) (:htn :requests r)");
  EXPECT_THAT(requests(texts), ElementsAre("r", "from 0 to +inf, priority 3", ": (light)"));
  EXPECT_THAT(facts(texts), ElementsAre("r.for = hall"));
}

TEST(Requests, ADueDateBeforeTheReleaseIsLeftToThePlanner) {
  EXPECT_THAT(requests(request("demand = [light], release_time = 9, due_date = 2.0004")),
              ElementsAre("r1", "from 9 to 2, priority 0", ": (light)"));
}

TEST(Requests, OnlyTheListedArePlannedInTheirOrder) {
  for (const char* list : {"(and (c) (a))", "(and c a)", "(c, a)"}) {
    const Reading reading = read(workshop(
        "", fmt::format(
                "(:objects a {{demand = [light]}} b c {{demand = [light]}} - request) (:htn :requests {})",
                list)));
    EXPECT_THAT(reading.model.problem().requests,
                ElementsAre(testing::Field(&Request::name, "c"), testing::Field(&Request::name, "a")));
    ASSERT_THAT(reading.warnings, SizeIs(1));
    EXPECT_THAT(reading.warnings.front().message, HasSubstr("'b' is not listed under ':requests'"));
  }
}

TEST(Requests, BadOnesAreRefused) {
  EXPECT_TRUE(refused(request("due_date = 5", ":requests (^r1)"), "has no 'demand'"));
  EXPECT_TRUE(
      refused(request("demand = [light]", ":requests (^r11)"), "unknown request 'r11'; did you mean 'r1'?"));
  EXPECT_TRUE(refused(request("demand = [light]", ":requests (and (r1) (^r1))"), "listed twice"));
  EXPECT_TRUE(refused(request("demand = [light]", ":requests (^bolt)"), "not 'request'"));
  EXPECT_TRUE(refused(request("demand = [^finnish bolt]"), "did you mean 'finish'?"));
  EXPECT_TRUE(refused(request("demand = [finish ^hall]"), "'finish' takes type 'part'"));
  EXPECT_TRUE(refused(request("demand = ^light"), "expected a task with its arguments"));
  EXPECT_TRUE(refused(request("demand = [light], ^due_dtae = 5"), "did you mean 'due_date'?"));
  EXPECT_TRUE(refused(request("demand = [light], due_date = 5, ^due_date = 6"), "given twice"));
  EXPECT_TRUE(refused(request("demand = [light], due_date = ^soon"), "a due date must be a number"));
  EXPECT_TRUE(refused(request("demand = [light], release_time = ^-1"), "cannot be negative"));
  EXPECT_TRUE(refused(request("demand = [light], priority = ^1.5"), "a whole number"));
  EXPECT_TRUE(refused(workshop("(:action a :parameters (?r - request) :precondition (> ?r.^due_date 0))"),
                      "reserved attribute"));
}

TEST(Htn, APlainNetworkIsOneRequest) {
  EXPECT_THAT(requests(workshop("",
                                "(:htn :parameters (?p - place) :ordered-subtasks (and (visit ?p) (light)) "
                                ":constraints (not (= ?p dock)))")),
              ElementsAre("htn", "from 0 to +inf, priority 0", "?p - place", "if (not (= ?p dock))",
                          ": (visit ?p)", ": (light)", "0 < 1"));
}

TEST(Htn, MayHaveRequestsAndANetwork) {
  EXPECT_THAT(requests(request("demand = [light]", ":subtasks (finish nut) :requests (r1)")),
              ElementsAre("r1", "from 0 to +inf, priority 0", ": (light)", "htn",
                          "from 0 to +inf, priority 0", ": (finish nut)"));
}

TEST(Htn, NothingToDoIsNoRequest) {
  for (const char* htn :
       {"(:htn)", "(:htn :requests (and ))", "(:htn :parameters () :subtasks () :ordering ())"}) {
    EXPECT_THAT(requests(workshop("", htn)), IsEmpty()) << htn;
  }
  EXPECT_THAT(warnings(workshop("", "")), ElementsAre(HasSubstr("no ':htn'")));
}

TEST(Goal, AloneMakesAnEmptyRequest) {
  const Texts texts = workshop("", "(:htn) (:goal (and (lit) (forall (?x - part) (done ?x))))");
  EXPECT_THAT(requests(texts), ElementsAre("htn", "from 0 to +inf, priority 0"));
  EXPECT_THAT(listing(read(texts).model),
              testing::IsSupersetOf({"goal (lit)", "goal (forall (?x - part) (done ?x))"}));
}

TEST(Metric, OnlyTotalTimeIsOptimised) {
  EXPECT_THAT(warnings(workshop("", "(:htn) (:metric minimize (total-time))")), IsEmpty());
  EXPECT_THAT(warnings(workshop("", "(:htn) (:metric minimize (spent))")),
              ElementsAre(HasSubstr("not optimised")));
  EXPECT_THAT(warnings(workshop("", "(:htn) (:metric maximize total-time)")),
              ElementsAre(HasSubstr("not optimised")));
  EXPECT_TRUE(refused(workshop("", "(:htn) (:metric ^minimze (total-time))"), "did you mean 'minimize'?"));
}

}  // namespace
}  // namespace weft::hddl
