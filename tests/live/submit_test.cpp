#include "shift.hpp"

namespace weft::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::ThrowsMessage;

RailCell one_arm() {
  return {.segments = 4, .edges = line(4), .arms = {0}, .spare_trays = {0}};
}

TEST(Submit, BringsItsObjectsAndFacts) {
  Shift shift(one_arm());
  const Answer answer = shift.submit({.name = "new",
                                      .task = {"deliver", "bolts", "dock"},
                                      .objects = {{"bolts", "tray"}, {"dock", "station"}},
                                      .facts = {{"at", {"bolts"}, "p0"}, {"above", {"s1", "dock"}}}});
  ASSERT_FALSE(answer.refusal) << answer.refusal->cause;
  EXPECT_THAT(shift.lines(), ElementsAre("0 pick_up a0 bolts", "6 rise a0", "8 glide a0 s1",
                                         "11 put_down a0 bolts dock", "16 rise a0"));
  EXPECT_EQ(answer.standing.start, at(0));
  EXPECT_EQ(answer.standing.finish, at(18));
  EXPECT_THAT(answer.standing.resources, ElementsAre("a0", "bolts"));
}

TEST(Submit, PlansNothingInThePast) {
  Shift shift(one_arm());
  shift.clock(50);
  EXPECT_EQ(shift.submit(delivery("a", 1, 1)).standing.start, at(53));
}

TEST(Submit, TakesAnItemFromWhereAnEarlierRequestLeavesIt) {
  Shift shift(one_arm());
  shift.submit({.name = "out", .task = {"deliver", "u0", "p2"}});
  shift.submit({.name = "back", .task = {"deliver", "u0", "p1"}});
  shift.run_to_the_end();
  EXPECT_EQ(shift.attribute("u0", "at"), "p1");
  EXPECT_EQ(shift.finish_of("back"), 39);
}

TEST(Submit, ARefusalOffersTheEarliestFinishAndLeavesNoTrace) {
  Shift shift(one_arm());
  Submission submission = delivery("a", 1, 3);
  submission.due = at(20);
  const Answer answer = shift.submit(submission);
  ASSERT_TRUE(answer.refusal);
  EXPECT_TRUE(answer.refusal->proved);
  EXPECT_EQ(answer.earliest_finish, at(24));
  EXPECT_FALSE(shift.scheduler().model().find_object("a_tray").valid());
  EXPECT_FALSE(shift.scheduler().standing("a"));
  EXPECT_EQ(shift.changes(), 0);

  submission.due = at(24);
  EXPECT_FALSE(shift.submit(submission).refusal);
}

TEST(Submit, OffersNothingForWhatCannotBeDoneAtAll) {
  Shift shift(RailCell{.segments = 3, .edges = line(2), .arms = {0}});
  const Answer answer = shift.submit(delivery("a", 0, 2));
  ASSERT_TRUE(answer.refusal);
  EXPECT_TRUE(answer.refusal->proved);
  EXPECT_FALSE(answer.earliest_finish);
}

TEST(Submit, AQuoteIsTheAnswerAndChangesNothing) {
  Shift shift(one_arm());
  const Answer quote = shift.scheduler().quote(delivery("a", 1, 3));
  EXPECT_EQ(quote.standing.finish, at(24));
  EXPECT_THAT(shift.lines(), IsEmpty());
  EXPECT_EQ(shift.changes(), 0);
  EXPECT_EQ(shift.submit(delivery("a", 1, 3)).standing.finish, at(24));
}

TEST(Submit, BadInputIsNamedAndChangesNothing) {
  Shift shift(one_arm());
  shift.submit(delivery("a", 0, 1));
  const std::vector<std::string> plan = shift.lines();
  const std::vector<std::string> task{"deliver", "u0", "p1"};
  const std::vector<std::pair<Submission, std::string>> cases{
      {{.name = "A", .task = task}, "'A' already"},
      {{.name = "b", .task = {"fly"}}, "fly"},
      {{.name = "b", .task = {"deliver", "ghost", "p1"}}, "ghost"},
      {{.name = "b", .task = task, .objects = {{"x", "spaceship"}}}, "spaceship"},
      {{.name = "b", .task = task, .objects = {{"a0", "tray"}}}, "a0"},
      {{.name = "b", .task = task, .facts = {{"at", {"u0"}, "p3"}}}, "only an observation"},
      {{.name = "b", .task = task, .facts = {{"at", {"u0"}, "s1"}}}, "s1"},
      {{.name = "b", .task = task, .facts = {{"weight", {"u0"}, 1.0}}}, "weight"}};
  for (const auto& one : cases) {
    EXPECT_THAT([&] { shift.submit(one.first); }, ThrowsMessage<InputError>(HasSubstr(one.second)));
    shift.audit();
    EXPECT_EQ(shift.lines(), plan);
  }
}

TEST(Submit, ANewArmJoinsTheRail) {
  Shift shift(RailCell{.segments = 6, .edges = line(6), .arms = {0}, .jobs = {{0, 1}}});
  Submission submission = delivery("a", 5, 5);
  submission.objects.push_back({"helper", "arm"});
  submission.facts.insert(
      submission.facts.end(),
      {{"segment", {"helper"}, "s5"}, {"pose", {"helper"}, "raised"}, {"load", {"helper"}, "nothing"}});
  EXPECT_EQ(shift.submit(submission).standing.finish, at(15));
}

TEST(Submit, ACapacityIsCheckedAsInAFile) {
  Shift shift(example("oven"));
  for (const double capacity : {-3.0, 0.5, 2.7}) {
    EXPECT_THROW(shift.report({event::Observed{{{"capacity", {"kiln"}, capacity}}}}), InputError);
  }
  EXPECT_EQ(shift.report({event::Observed{{{"capacity", {"kiln"}, 3.0}}}}), "");
}

}  // namespace
}  // namespace weft::test
