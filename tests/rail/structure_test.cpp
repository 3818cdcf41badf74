#include <gmock/gmock.h>

#include <weft/rail/rail.hpp>

#include "support/models.hpp"
#include "support/rail_cells.hpp"
#include "support/text.hpp"

namespace weft::test {
namespace {

void expect_refused(const Model& model, const std::string& message) {
  const auto refuses = testing::ThrowsMessage<InputError>(
      testing::AllOf(testing::ContainsRegex("hddl:[0-9]+:[0-9]+: error"), testing::HasSubstr(message)));
  EXPECT_THAT([&] { rail::make_plugin()->make_planner(model); }, refuses);
  EXPECT_THAT([&] { rail::make_plugin()->make_checker(model); }, refuses);
}

Model with_edit(std::string_view from, std::string_view to) {
  return RailCell{2, line(2), {0}}.model(edited(rail_cell_domain(), from, to));
}

TEST(RailStructure, AMoveActionIsNeeded) {
  expect_refused(with_edit("(clear ?a.segment ?to)", ""), "finds no move action");
}

TEST(RailStructure, OnlyAPlainEffectMayChangeAPosition) {
  expect_refused(with_edit("(:action rise", R"(
    (:action recall :parameters (?s - segment) :effect (forall (?a - arm) (= ?a.segment ?s)))
    (:action rise)"),
                 "'recall' changes a position on the rail");
}

TEST(RailStructure, AnFMethodMustSayWhoGoesWhere) {
  expect_refused(with_edit("(= ?a.segment ?stop)", ""), "must say who goes where");
}

TEST(RailStructure, TwoArmsCannotStartOnOneBlock) {
  expect_refused(RailCell{3, line(3), {1, 1}}.model(), "'a0' and 'a1' are both on 's1'");
}

TEST(RailStructure, AnArmStartsOnTheRail) {
  const std::string problem = edited(RailCell{3, line(2), {2}}.problem(), "s1 s2]", "s1]");
  expect_refused(read_model(rail_cell_domain(), problem), "'a0' starts off the rail");
}

TEST(RailStructure, NoTimedFactMovesAnArm) {
  RailCell cell{3, line(3), {0}};
  cell.facts = "(at 5 (= a0.segment s2))";
  expect_refused(cell.model(), "a timed fact moves 'a0'");
}

}  // namespace
}  // namespace weft::test
