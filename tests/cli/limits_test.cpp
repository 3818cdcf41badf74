// Each stated limit, and outputs that cannot be written, with little memory to spare.

#include <filesystem>

#include "program.hpp"
#include "support/sanitized.hpp"

namespace weft::test {
namespace {

constexpr const char* memory_cap = sanitized ? "" : "ulimit -v 400000; ";

Finished run_capped(std::vector<std::string> args, const std::string& script = R"(exec "$@")") {
  args.insert(args.begin(), {"bash", "-c", memory_cap + script, "bash", WEFT_PROGRAM});
  return run_program(std::move(args));
}

std::string numbered(std::size_t count, const std::string& before, const std::string& after) {
  std::string text;
  for (std::size_t number = 0; number < count; ++number) {
    text.append(before).append(std::to_string(number)).append(after);
  }
  return text;
}

class Limits : public testing::Test {
 protected:
  Scratch files;
  std::string domain = example("rail_cell/domain.hddl");
  std::string problem = example("rail_cell/problem.hddl");
};

TEST_F(Limits, EachReaderRefusesAFileThatIsTooLargeOrEndless) {
  const std::string large = files.write("large", "");
  std::filesystem::resize_file(large, std::uintmax_t{1} << 32U);
  for (const std::string& file : {large, std::string{"/dev/zero"}}) {
    for (const std::vector<std::string>& args :
         std::vector<std::vector<std::string>>{{"check", file},
                                               {"validate", domain, problem, file},
                                               {"explore", file},
                                               {"mapf", file, file, "--agents", "1"}}) {
      expect_failure(run_capped(args), 2, "64 MiB");
    }
  }
}

TEST_F(Limits, EachReaderRefusesDeepNesting) {
  constexpr std::size_t depth = 10'000'000;
  const std::string json = files.write("deep.json", R"({"actions": )" + std::string(depth, '['));
  expect_failure(run_capped({"check", files.write("deep.hddl", std::string(depth, '('))}), 2, "256");
  expect_failure(run_capped({"validate", domain, problem, json}), 2, "256");
  expect_failure(run_capped({"explore", json}), 2, "limit of 16");
  const std::string wide =
      "(define (domain d) (:action a :precondition (forall (" + numbered(1000, " ?v", "") + ") ())))";
  expect_failure(run_capped({"check", files.write("wide.hddl", wide)}), 2, "limit of 256");
}

TEST_F(Limits, TimesTypesAndWaypointsAreBounded) {
  const std::string head = "(define (domain d) ";
  expect_failure(run_capped({"check", files.write("d", head + "(:action a :duration (= ?duration 1e13)))")}),
                 2, "10^12");
  expect_failure(
      run_capped({"check", files.write("d", head + "(:types" + numbered(100'000, " t", "") + "))")}), 2,
      "limit of 10000");
  const std::string map =
      R"({"waypoints": [)" + numbered(5000, R"({"x": 0, "y": 0, "name": "w)", "\"},") + "{}]}";
  expect_failure(run_capped({"explore", files.write("map", map)}), 2, "limit of 5000");
}

TEST_F(Limits, AGridThatOnlyClaimsToBeHugeTakesNoMemory) {
  const std::string map = files.write("map", "type octile\nheight 60000\nwidth 60000\nmap\n..\n");
  expect_failure(run_capped({"mapf", map, map, "--agents", "1"}), 2, "map:");
}

TEST_F(Limits, AClosedPipeOrAFullDeviceIsAnError) {
  expect_failure(run_capped({"plan", domain, problem}, R"(exec 3> >(:); wait $!; exec "$@" >&3)"), 2,
                 "Broken pipe");
  expect_failure(run_capped({"plan", domain, problem}, R"(exec "$@" >/dev/full)"), 2, "No space left");
}

TEST_F(Limits, AFileThatCannotBeWrittenWholeStaysAsItWas) {
  const std::string page = files.write("plan.html", "yesterday's");
  const Finished run = run_capped({"plan", domain, problem, "--html", page}, R"(ulimit -f 8; exec "$@")");
  EXPECT_EQ(run.code, 2);
  EXPECT_THAT(run.err, HasSubstr("cannot write"));
  EXPECT_EQ(files.read("plan.html"), "yesterday's");
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator{files.path("")}, {}), 1);
}

TEST_F(Limits, TheTimeLimitEndsASearchForOneBinding) {
  const std::string sums = files.write("d", R"((define (domain d) (:functions (size ?x)) (:task t)
    (:method m :parameters (?a ?b ?c ?d ?e ?f) :task (t) :subtasks ()
      :precondition (< (+ (size ?a) (size ?b) (size ?c) (size ?d) (size ?e) (size ?f)) 0))))");
  const std::string many =
      files.write("p", "(define (problem p) (:domain d) (:objects" + numbered(100, " o", "") +
                           ") (:htn :subtasks (t)) (:init" + numbered(100, " (= (size o", ") 1)") + "))");
  expect_failure(run_capped({"plan", sums, many, "--time-limit", "0.2"}), 4, "time limit");
}

TEST_F(Limits, ALongRailTakesLittleMemory) {
  const std::string folder = files.path("long");
  ASSERT_EQ(run_weft({"generate", "rail", "--blocks", "10000", "--requests", "2", "--out", folder}).code, 0);
  const Finished run = run_capped(
      {"plan", folder + "/domain.hddl", folder + "/problem.hddl", "--effort", "0.01", "--threads", "1"});
  EXPECT_EQ(run.code, 0) << run.err;
}

}  // namespace
}  // namespace weft::test
