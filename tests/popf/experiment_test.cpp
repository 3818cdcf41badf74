// The whole program, with scripts in the place of POPF and VAL.

#include <fmt/core.h>
#include <gmock/gmock.h>

#include "one_box.hpp"
#include "support/process.hpp"
#include "support/sanitized.hpp"
#include "support/text.hpp"

namespace weft::test {
namespace {

using testing::HasSubstr;

class Experiment : public testing::Test {
 protected:
  Experiment() { scratch.write("one box.hddl", one_box); }

  /// A program that prints the text, and a line to the file "calls".
  std::string printing(std::string_view name, std::string_view text) const {
    std::string path = scratch.write(
        name, fmt::format("#!/bin/sh\necho >> \"$(dirname \"$0\")/calls\"\ncat <<'END'\n{}\nEND\n", text));
    std::filesystem::permissions(path, std::filesystem::perms::owner_all);
    return path;
  }

  Finished compare(std::vector<std::string> flags, const std::string& popf_variable = "") const {
    flags.insert(flags.begin(), {"env", "POPF=" + popf_variable, POPF_EXPERIMENT, "--problems",
                                 scratch.path(""), "--out", scratch.path("out")});
    if constexpr (sanitized) {
      flags.insert(flags.end(), {"--memory-cap", "1000000000"});
    }
    return run_program(std::move(flags));
  }

  Scratch scratch;
};

TEST_F(Experiment, WithoutPopfWeftRunsAlone) {
  const Finished run = compare({});
  EXPECT_THAT(run.out, HasSubstr("- Weft solves 1 of 1."));
  EXPECT_THAT(run.out, HasSubstr("not measured, POPF was not run"));
  EXPECT_EQ(scratch.read("out/table.md"), run.out);
  EXPECT_THAT(scratch.read("out/plot.svg"), HasSubstr("POPF was not run"));
}

TEST_F(Experiment, TheEnvironmentMayNamePopf) {
  const Finished run = compare({}, printing("popf", one_box_by_popf));
  EXPECT_THAT(run.out, HasSubstr("| 100.001 |"));
  EXPECT_THAT(run.out, HasSubstr("finishes: 1 of 1  ok"));
}

TEST_F(Experiment, ABadPlanOfPopfsDoesNotCount) {
  EXPECT_THAT(compare({"--popf", printing("popf", edited(one_box_by_popf, "60.001: (", "50: ("))}).out,
              testing::AllOf(HasSubstr("| invalid |"), HasSubstr("finishes: 0 of 0  MISSED")));
  EXPECT_THAT(compare({"--popf", printing("popf", edited(one_box_by_popf, "60.001: (", "461: ("))}).out,
              HasSubstr("| invalid |"));
  EXPECT_THAT(compare({"--popf", printing("popf", ";; Problem unsolvable!")}).out, HasSubstr("| no plan |"));
}

TEST_F(Experiment, AMissExitsWithOne) {
  const Finished run = compare({"--val", printing("val", "Plan failed to execute")});
  EXPECT_EQ(run.code, 1);
  EXPECT_THAT(run.out, HasSubstr("one box: VAL does not accept it"));
  EXPECT_THAT(compare({"--val", printing("val", "Plan valid")}).out, HasSubstr("- Weft solves 1 of 1."));
}

TEST_F(Experiment, ReuseSkipsOnlyWhatIsUnchanged) {
  const std::string popf = printing("popf", one_box_by_popf);
  const auto calls_after = [&](std::vector<std::string> flags) {
    EXPECT_THAT(compare(std::move(flags), popf).out, HasSubstr("- POPF solves 1 of 1."));
    return scratch.read("calls").size();
  };
  EXPECT_EQ(calls_after({"--reuse"}), 1);
  EXPECT_EQ(calls_after({"--reuse"}), 1);
  EXPECT_EQ(calls_after({}), 2);
  scratch.write("one box.hddl", edited(one_box, "500", "600"));
  EXPECT_EQ(calls_after({"--reuse"}), 3);
  scratch.write("out/runs/one box/popf.json", "{");
  EXPECT_EQ(calls_after({"--reuse"}), 4);
  EXPECT_EQ(calls_after({"--reuse", "--time-cap", "31"}), 5);
}

TEST_F(Experiment, BadInputExitsWithTwo) {
  const auto expect_refusal = [&](std::vector<std::string> flags, const std::string& message) {
    const Finished run = compare(std::move(flags));
    EXPECT_EQ(run.code, 2);
    EXPECT_THAT(run.err, HasSubstr(message));
  };
  expect_refusal({"--popf", scratch.path("none")}, "is not the path of a program");
  expect_refusal({"--time-cap", "0"}, "--time-cap");
  scratch.write("one box.hddl", edited(one_box, "box {loc = in}", ""));
  expect_refusal({}, "one box.hddl: there is no PDDL twin");
  std::filesystem::remove(scratch.path("one box.hddl"));
  expect_refusal({}, "holds no .hddl problem");
}

}  // namespace
}  // namespace weft::test
