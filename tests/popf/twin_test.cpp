#include "popf/twin.hpp"

#include <gmock/gmock.h>

#include <weft/core/source.hpp>
#include <weft/formats/plan_file.hpp>
#include <weft/generator/rail_problem.hpp>
#include <weft/rail/rail.hpp>
#include <weft/scheduler/scheduler.hpp>
#include <weft/validate/validate.hpp>

#include "one_box.hpp"
#include "support/models.hpp"
#include "support/rail_cells.hpp"
#include "support/text.hpp"

namespace weft::test {
namespace {

using popf::Twin;
using testing::HasSubstr;

Twin twin_of(std::string_view problem, std::string_view domain = generator::rail_domain()) {
  return Twin(read_model(domain, problem));
}

Plan read_for(const Twin& twin, std::string_view text) {
  return formats::read_plan(twin.model(), make_source("plan", text));
}

std::string fault_of(const Model& model, const Plan& plan) {
  return validate(model, {rail::make_plugin()}, plan).value_or(Violation{}).message;
}

TEST(Twin, TakesItsDurationsFromTheDomain) {
  const Twin twin = twin_of(one_box, edited(generator::rail_domain(), ":duration 10", ":duration 2.5"));
  EXPECT_THAT(twin.text().domain, HasSubstr("(= ?duration 32.5)"));
}

TEST(Twin, AWindowBecomesTimedFacts) {
  EXPECT_THAT(twin_of(edited(one_box, "release_time = 0", "release_time = 7")).text().problem,
              HasSubstr("(at 7 (open job))\n    (at 500 (not (open job)))"));
}

TEST(Twin, PopfsActionsAreTranslatedBack) {
  const Twin twin = twin_of(one_box);
  EXPECT_EQ(formats::write_plan(twin.original(), twin.translate_back(read_for(twin, one_box_by_popf)),
                                formats::Format::text),
            "0.000: (grasp left box) [30.000]\n"
            "30.000: (move_to_home_state left) [10.000]\n"
            "40.000: (rail_move left b2) [20.000]\n"
            "60.001: (release left box out) [30.000]\n"
            "90.001: (move_to_home_state left) [10.000]\n"
            "; makespan 100.001\n");
}

TEST(Twin, BothModelsRejectTheSameFaults) {
  const Twin twin = twin_of(one_box);
  const std::vector<std::pair<std::string_view, std::string_view>> faults{
      {"40.000: (move", "39.000: (move"},
      {"60.001: (drop left box out b2 job)  [40.000]", ""},
      {"60.001: (", "471.000: ("},
      {"b1 job)  [40.000]", "b1 job)  [35.000]"},
      {"40.000: (move", "0: (move right b4 b3) [20]\n21: (move right b3 b2) [20]\n40.000: (move"},
      {"40.000: (move", "0: (move right b4 b2) [20]\n40.000: (move"}};
  for (const auto& [from, to] : faults) {
    const Plan plan = read_for(twin, edited(one_box_by_popf, from, to));
    EXPECT_NE(fault_of(twin.model(), plan), "") << from;
    EXPECT_NE(fault_of(twin.original(), twin.translate_back(plan)), "") << from;
  }
}

TEST(Twin, WeftsPlansHoldInTheTwinAndBackAgain) {
  for (std::size_t arms = 1; arms <= 3; ++arms) {
    const Twin twin = twin_of(generator::rail_problem({.blocks = 7, .arms = arms, .requests = 6}, arms));
    Scheduler scheduler(twin.original(), {rail::make_plugin()});
    scheduler.plan_all();
    const Plan rewritten = read_for(twin, twin.rewrite(scheduler.plan()));
    EXPECT_EQ(fault_of(twin.model(), rewritten), "");
    EXPECT_EQ(fault_of(twin.original(), twin.translate_back(rewritten)), "");
  }
}

TEST(Twin, WhatItCannotSayIsRefused) {
  const auto refuses = [](std::string_view problem, std::string_view domain, const std::string& cause) {
    EXPECT_THAT([&] { twin_of(problem, domain); }, testing::ThrowsMessage<InputError>(HasSubstr(cause)));
  };
  const std::string_view domain = generator::rail_domain();
  refuses(edited(one_box, "b1, st = home", "b1, st = random"), domain, "left does not start at home");
  refuses(edited(one_box, "(reachable b1 in)", "(at 5 (reachable b1 in))"), domain, "timed facts");
  refuses(edited(one_box, "box {loc = in}", ""), domain, "box has no place");
  refuses(edited(one_box, "move_item box out", "approach left out"), domain, "job is not one (move_item");
  refuses(one_box, edited(domain, ":duration 10", ":duration (<= ?duration 10)"), "is not a constant");
  refuses(RailCell{.segments = 1, .arms = {0}}.problem(), rail_cell_domain(), "lacks the paper's action");
}

}  // namespace
}  // namespace weft::test
