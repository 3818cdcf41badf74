#include "harness.hpp"

namespace weft::test {
namespace {

TEST(Insertion, AnUrgentRequestGoesIntoAGapBeforePlannedWork) {
  Planned planned(RailCell{6, line(6), {0}, {{4, 5, "release_time = 100"}}, {1}}.model());
  EXPECT_EQ(planned.submit("urgent", {"deliver", "u0", "p2"}, 0, 40), std::nullopt);
  EXPECT_EQ(planned.finish("urgent"), 15 + 2 * 3);
  EXPECT_EQ(planned.start("pick_up a0 t0"), 100);
  EXPECT_EQ(planned.plan().actions.size(), 8 + 5) << "the moves to the planned work start from the new place";
}

TEST(Insertion, AGapIsUsedEvenWithoutADueDate) {
  Planned planned(RailCell{6, line(6), {0}, {{4, 5, "release_time = 100"}}, {1}}.model());
  EXPECT_EQ(planned.submit("filler", {"deliver", "u0", "p2"}, 0, 1000), std::nullopt);
  EXPECT_EQ(planned.makespan(), 118);
}

TEST(Insertion, AnUrgentRequestDelaysWorkThatHasSlack) {
  Planned planned(RailCell{6, line(6), {0}, {{4, 5, "due_date = 100"}, {5, 3}}, {1}}.model());
  EXPECT_EQ(planned.submit("urgent", {"deliver", "u0", "p2"}, 0, 21), std::nullopt);
  EXPECT_EQ(planned.finish("urgent"), 21);
  EXPECT_EQ(planned.finish("r0"), 21 + 15 + 3 * 3);
}

TEST(Insertion, ItGoesBetweenTwoPlannedRequests) {
  Planned planned(RailCell{6, line(6), {0}, {{0, 1, "due_date = 18"}, {4, 5}, {5, 0}}, {2}}.model());
  EXPECT_EQ(planned.submit("urgent", {"deliver", "u0", "p3"}, 0, 40), std::nullopt);
  EXPECT_EQ(planned.finish("r0"), 18);
  EXPECT_EQ(planned.finish("urgent"), 18 + 15 + 2 * 3);
}

TEST(Insertion, ARefusalLeavesThePlanAsItWas) {
  Planned planned(RailCell{6, line(6), {0}, {{4, 5, "due_date = 30"}}, {1}}.model());
  const std::vector<std::string> before = planned.lines();
  const std::optional<Refusal> refusal = planned.submit("urgent", {"deliver", "u0", "p2"}, 0, 25);
  ASSERT_TRUE(refusal);
  EXPECT_FALSE(refusal->proved);
  EXPECT_EQ(planned.lines(), before);
}

TEST(Insertion, ALaterRequestStillFindsItsTray) {
  Planned planned(RailCell{4, line(4), {0}, {{2, 3, "release_time = 100"}}}.model());
  EXPECT_EQ(planned.submit("first", {"deliver", "t0", "p1"}, 0, 50), std::nullopt);
  EXPECT_EQ(planned.finish("r0"), 100 + 15 + 2 * 3);
}

TEST(Insertion, ATakenNameIsAnError) {
  Planned planned(RailCell{2, line(2), {0}, {{0, 1}}}.model());
  EXPECT_THROW(planned.submit("R0", {"deliver", "t0", "p0"}, 0, 50), InputError);
  EXPECT_EQ(planned.model().problem().requests.size(), 1);
}

constexpr std::string_view kiln_domain = R"(
  (define (domain kiln)
    (:types kiln - discrete_reusable_resource)
    (:predicates (clean ?k - kiln))
    (:action glaze :parameters (?k - kiln) :duration 10 :precondition (clean ?k))
    (:action dry :parameters (?k - kiln) :duration 4)
    (:action smoke :parameters (?k - kiln) :duration 4 :effect (not (clean ?k)))))";

constexpr std::string_view late_glaze = R"(
  (define (problem p) (:domain kiln)
    (:objects k - kiln  g {demand = [glaze k], release_time = 20} - request)
    (:htn :requests (g)) (:init (clean k))))";

TEST(Insertion, ATokenGoesBeforeAnotherOnItsTimeline) {
  Planned planned(kiln_domain, late_glaze);
  EXPECT_EQ(planned.submit("d", {"dry", "k"}, 0, 100), std::nullopt);
  EXPECT_THAT(planned.lines(), testing::ElementsAre("0 dry k", "20 glaze k"));
}

TEST(Insertion, AGapIsPassedOverIfALaterTokenWouldNotHold) {
  Planned planned(kiln_domain, late_glaze);
  EXPECT_EQ(planned.submit("s", {"smoke", "k"}, 0, 100), std::nullopt);
  EXPECT_THAT(planned.lines(), testing::ElementsAre("20 glaze k", "30 smoke k"));
}

}  // namespace
}  // namespace weft::test
