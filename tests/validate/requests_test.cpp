// The task tree in time: requests, windows, sync constraints and repairs.

#include <fmt/core.h>

#include "support/models.hpp"
#include "validate/harness.hpp"

namespace weft::test {
namespace {

constexpr std::string_view requests_domain = R"(
(define (domain yard)
  (:types bay - object
          load {?bay - bay ?wear - number} - object
          crane {?over - bay} - discrete_reusable_resource
          request {?release_time - object ?due_date - object ?demand - object} - object)
  (:predicates (sealed ?l - load) (hooked ?c - crane ?l - load) (signed))
  (:task ship :parameters (?l - load))
  (:task pause :parameters ())
  (:method m_pause :parameters () :task (pause) :subtasks ())
  (:method m_ship :parameters (?l - load ?c - crane) :task (ship ?l)
    :ordered-subtasks (and (t0 (lift ?c ?l)) (t1 (seal ?l)) (t2 (pause)))
    :sync-constraints (and (t0 before {1 5} t1) (t1 meets t2)))
  (:method m_stamp :parameters (?l - load) :task (ship ?l)
    :ordered-subtasks (and (stamp ?l) (seal ?l)) :effect (at end (signed)))
  (:action lift :parameters (?c - crane ?l - load) :duration (= ?duration 10)
    :precondition (at start (= ?c.over ?l.bay)))
  (:action seal :parameters (?l - load) :duration (= ?duration 2) :effect (at end (sealed ?l)))
  (:action stamp :parameters (?l - load))
  (:action sign :parameters () :duration (= ?duration 1) :effect (at end (signed)))
  (:action roll :parameters (?c - crane ?to - bay) :duration (= ?duration 5) :effect (at end (= ?c.over ?to)))
  (:action shove :parameters (?c - crane ?l - load ?to - bay) :effect (= ?l.bay ?to))
  (:action hook :parameters (?c - crane ?l - load) :effect (hooked ?c ?l))
  (:action scrape :parameters (?l - load) :effect (and (= ?l.wear 1) (not (sealed ?l)))))
)";

constexpr std::string_view problem = R"(
(define (problem day) (:domain yard)
  (:objects north south - bay  steel wood junk - load  gantry - crane  early late - request)
  (:object-instances
    gantry {over = north}  steel {bay = south}  wood {bay = south}  junk {bay = south}
    early {release_time = 5, due_date = 20, demand = [ship steel]}
    late {release_time = 0, due_date = 100, demand = [ship wood]})
  (:htn :requests (and (early) (late))))
)";

constexpr std::string_view day = R"(
  repair 0 roll gantry south +5
  request early
    task m_ship steel
      5 lift gantry steel +10
      18 seal steel +2
      task m_pause
  unplanned late
)";

class Requests : public testing::Test {
 protected:
  std::optional<Violation> day_with(std::string_view from, std::string_view to) const {
    return check(model, edited(day, from, to));
  }

  std::optional<Violation> day_and(std::string_view line) const {
    return check(model, fmt::format("{}{}", day, line));
  }

  std::optional<Violation> stamped(std::string_view stamp, std::string_view seal,
                                   std::string_view sign) const {
    return day_with(
        "unplanned late",
        fmt::format("request late\n   task m_stamp wood\n    {}\n    {}\n  repair {}", stamp, seal, sign));
  }

  Model model = read_model(requests_domain, problem);
};

TEST_F(Requests, AcceptsARepairBeforeTheReleaseAndAFinishAtTheDue) {
  EXPECT_THAT(check(model, day), is_valid());
}

TEST_F(Requests, EachIsPlannedOnceOrListed) {
  EXPECT_THAT(day_with("unplanned late", ""),
              breaks(Rule::request, "request late is neither planned nor listed"));
  EXPECT_THAT(day_and("unplanned early"), breaks(Rule::request, "more than once"));
  EXPECT_THAT(day_and("request early"), breaks(Rule::request, "more than once"));
}

TEST_F(Requests, KeepTheirWindows) {
  EXPECT_THAT(day_with("18 seal", "18.001 seal"),
              breaks(Rule::window, "request early is due at 20, but (seal steel) at 18.001 ends at 20.001"));
  EXPECT_THAT(
      check(read_model(requests_domain, edited(problem, "release_time = 5", "release_time = 6")), day),
      breaks(Rule::window, "released at 6, but starts with (lift gantry steel) at 5"));
}

TEST_F(Requests, AnActionServesTheRequestThatItNames) {
  Plan plan = outline(model, day);
  plan.actions.back().request = RequestId{1};
  EXPECT_THAT(validate(model, {}, plan),
              breaks(Rule::tree, "serve request late, but is in the tree of early"));
}

TEST_F(Requests, AMessageShowsTheValuesThatItFound) {
  EXPECT_THAT(day_with("repair 0 roll gantry south +5", ""),
              breaks(Rule::at_start, "gantry.over is north and steel.bay is south"));
}

TEST_F(Requests, SyncBoundsHoldOnBothSides) {
  EXPECT_THAT(day_with("18 seal", "16 seal"), is_valid());
  EXPECT_THAT(
      day_with("18 seal", "15.999 seal"),
      breaks(Rule::sync, "the end of (lift gantry steel) is at 15 and the start of (seal steel) at 15.999"));
  EXPECT_THAT(check(read_model(edited(requests_domain, "{1 5}", "{1 2}"), problem), day),
              breaks(Rule::sync, "before"));
}

TEST_F(Requests, OrderingsHoldByTime) {
  EXPECT_THAT(day_with("18 seal", "14 seal"), breaks(Rule::ordering, "(seal steel) at 14 starts before"));
}

TEST_F(Requests, OrderingsHoldByPositionWithinAnInstant) {
  EXPECT_THAT(stamped("30 stamp wood", "30 seal wood +2", "0 sign +1"), is_valid());
  EXPECT_THAT(stamped("30 seal wood +2", "30 stamp wood", "0 sign +1"),
              breaks(Rule::ordering, "(stamp wood)"));
}

TEST_F(Requests, AClaimMayWaitForTheOtherEndsOfItsInstant) {
  EXPECT_THAT(stamped("30 stamp wood", "30 seal wood +2", "31 sign +1"), is_valid());
  EXPECT_THAT(stamped("30 stamp wood", "30 seal wood +2", "31.001 sign +1"),
              breaks(Rule::claim, "(signed) is false"));
}

TEST_F(Requests, AnActionIsARepairOrInTheTree) {
  EXPECT_THAT(day_with("repair 0", "0"), breaks(Rule::tree, "is in the tree of no request"));
  EXPECT_THAT(day_with("18 seal", "repair 18 seal"),
              breaks(Rule::tree, "is a repair, but is in the task tree"));
}

TEST_F(Requests, ARepairMakesNoRelay) {
  EXPECT_THAT(day_and("repair 50 shove gantry wood north"),
              breaks(Rule::relay, "moves wood, which request late names: it sets wood.bay"));
  EXPECT_THAT(day_and("repair 50 hook gantry steel"), breaks(Rule::relay, "(hooked gantry steel)"));
}

TEST_F(Requests, ARepairMayMoveWhatNoRequestNamesAndChangeOtherThings) {
  EXPECT_THAT(day_and("repair 50 shove gantry junk north"), is_valid());
  EXPECT_THAT(day_and("repair 50 scrape steel"), is_valid());
}

TEST_F(Requests, ARepairMayMoveItsOwnActor) {
  const Model named = read_model(requests_domain, edited(problem, "[ship wood]", "[lift gantry wood]"));
  EXPECT_THAT(check(named, day), is_valid());
}

}  // namespace
}  // namespace weft::test
