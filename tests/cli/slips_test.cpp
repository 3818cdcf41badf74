// The usual mistakes of a first model, and what the user is told.

#include "program.hpp"
#include "support/rail_cells.hpp"
#include "support/text.hpp"

namespace weft::test {
namespace {

class Slips : public testing::Test {
 protected:
  Finished run(const std::string& command) {
    return run_weft({command, files.write("d.hddl", domain), files.write("p.hddl", problem)});
  }

  Scratch files;
  std::string domain = rail_cell_domain();
  std::string problem = RailCell{4, line(4), {0, 3}, {{0, 1}}}.problem();
};

TEST_F(Slips, ASoundCellGetsNoWarning) {
  EXPECT_EQ(run("check").err, "");
}

TEST_F(Slips, AnArmWithoutAPosition) {
  problem = edited(problem, "segment = s3", "");
  EXPECT_THAT(run("plan").err, HasSubstr("warning: 'a1' has no 'segment', so it is not on the rail"));
}

TEST_F(Slips, EdgesThatLeadOneWayOnly) {
  problem = edited(problem, "(s3 s2)", "");
  EXPECT_THAT(run("check").err, HasSubstr("no edge leads out of 's3'"));
}

TEST_F(Slips, AnActionWithoutADuration) {
  domain = edited(domain, ":duration (= ?duration 6)", "");
  EXPECT_THAT(run("check").err, HasSubstr("'pick_up' has no ':duration'"));
}

TEST_F(Slips, AnAttributeByAnotherName) {
  problem = edited(problem, "demand =", "deadline = 9, demand =");
  expect_failure(run("check"), 2, "due_date");
}

TEST_F(Slips, WhatAnotherRequestUsesUpIsNamed) {
  domain = R"((define (domain d) (:types r - discrete_reusable_resource) (:predicates (free))
    (:action fill :parameters (?r - r) :duration 1 :precondition (free) :effect (not (free)))))";
  problem = R"((define (problem p) (:domain d) (:objects x - r a b - request)
    (:object-instances a {demand = [fill x]} b {demand = [fill x]}) (:htn :requests (and (a) (b))) (:init (free))))";
  expect_failure(run("plan"), 4, "beside the other requests; (fill x) needs (free)");
}

}  // namespace
}  // namespace weft::test
