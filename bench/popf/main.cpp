// The comparison of Weft with POPF. docs/benchmarks.md describes the method.

#include <cstdio>
#include <stdexcept>

#include <CLI/CLI.hpp>
#include <fmt/core.h>
#include <unistd.h>

#include <weft/generator/rail_problem.hpp>

#include "contest.hpp"
#include "files.hpp"
#include "report.hpp"

namespace weft::popf {
namespace {

constexpr int exit_missed = 1;
constexpr int exit_bad_input = 2;

struct Experiment {
  ContestOptions contest{.weft = WEFT_PROGRAM, .out = WEFT_DEFAULT_OUT};
  std::filesystem::path problems;
  std::filesystem::path domain;
  std::uint64_t seed = 0;
};

void declare_flags(CLI::App& app, Experiment& experiment) {
  const auto add_path = [&](const std::string& flag, std::filesystem::path& target, const std::string& help) {
    const auto take = [&target](const std::string& given) { target = given; };
    return app.add_option_function<std::string>(flag, take, help)->type_name("PATH");
  };
  ContestOptions& contest = experiment.contest;
  add_path("--popf", contest.popf, "POPF's program; without it Weft runs alone")->envname("POPF");
  add_path("--val", contest.val, "VAL's program Validate, to check all plans a second time");
  add_path("--weft", contest.weft, "Weft's program (default: this build's)");
  add_path("--out", contest.out, "The folder for the results (default " WEFT_DEFAULT_OUT ")");
  CLI::Option* problems =
      add_path("--problems", experiment.problems, "A folder of HDDL problems (default: generated)");
  problems->check(CLI::ExistingDirectory);
  add_path("--domain", experiment.domain, "Their domain (default: the generator's)")
      ->check(CLI::ExistingFile);
  app.add_option("--seed", experiment.seed, "Of the generated problems")
      ->check(CLI::NonNegativeNumber)
      ->excludes(problems);
  app.add_option("--time-cap", contest.caps.seconds, "CPU seconds for each run")
      ->check(CLI::Range(1, 1'000'000))
      ->capture_default_str();
  app.add_option("--memory-cap", contest.caps.mebibytes, "MiB for each run")
      ->check(CLI::Range(64, 1 << 30))
      ->capture_default_str();
  app.add_flag("--reuse", contest.reuse,
               "Keep POPF's results where its program, inputs and caps are unchanged");
}

void check_programs(const ContestOptions& contest) {
  for (const std::filesystem::path& program : {contest.weft, contest.popf, contest.val}) {
    if (!program.empty() &&
        (!std::filesystem::is_regular_file(program) || ::access(program.c_str(), X_OK) != 0)) {
      throw InputError(fmt::format("{} is not the path of a program", program.string()));
    }
  }
}

std::vector<Instance> prepare(Experiment experiment) {
  if (experiment.domain.empty()) {
    experiment.domain = experiment.contest.out / "generated" / "domain.hddl";
    save(experiment.domain, generator::rail_domain());
  }
  if (experiment.problems.empty()) {
    experiment.problems = experiment.contest.out / "generated";
    generate_grid(experiment.problems, experiment.seed);
  }
  return read_instances(experiment.problems, experiment.domain);
}

int compare(const Experiment& experiment) {
  const ContestOptions& options = experiment.contest;
  check_programs(options);
  const std::vector<Instance> instances = prepare(experiment);
  const Contest contest(options);
  Results results{.caps = options.caps, .checked_by_val = !options.val.empty()};
  for (const Instance& instance : instances) {
    fmt::print(stderr, "[{}/{}] {}\n", results.rows.size() + 1, instances.size(), instance.name);
    results.rows.push_back(contest.run(instance));
  }

  const Targets targets = check_targets(results);
  const std::string table = write_table(results) + '\n' + targets.lines;
  save(options.out / "table.md", table);
  save(options.out / "plot.svg", write_plot(results));
  fmt::print(stderr, "table.md, plot.svg and each run's output are in {}\n\n", options.out.string());
  fmt::print("{}", table);
  return targets.missed ? exit_missed : 0;
}

}  // namespace
}  // namespace weft::popf

int main(int argc, char** argv) {
  using namespace weft::popf;
  CLI::App app("Compares Weft with POPF on rail problems.", "./dev bench popf");
  Experiment experiment;
  declare_flags(app, experiment);
  try {
    app.parse(argc, argv);
    return compare(experiment);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : exit_bad_input;
  } catch (const std::runtime_error& error) {
    fmt::print(stderr, "{}\n", error.what());
    return exit_bad_input;
  }
}
