#include "contest.hpp"

#include <utility>

#include <weft/core/source.hpp>
#include <weft/formats/details.hpp>
#include <weft/formats/plan_file.hpp>
#include <weft/rail/rail.hpp>
#include <weft/validate/validate.hpp>

#include "files.hpp"
#include "popf_run.hpp"

namespace weft::popf {
namespace {

constexpr std::string_view twin_domain_file = "domain.pddl";
constexpr std::string_view twin_problem_file = "problem.pddl";

/// The result of a run, for as long as no plan has been read from it.
Result without_plan(const Usage& usage, double seconds, const Logs& logs) {
  Result result{.seconds = seconds, .peak_mebibytes = usage.peak_mebibytes};
  if (usage.ending == Ending::out_of_time) {
    result.verdict = Verdict::out_of_time;
  } else if (usage.ending == Ending::out_of_memory) {
    result.verdict = Verdict::out_of_memory;
  } else {
    result.fault = "it gave no plan; see " + logs.out().string() + " and .err";
  }
  return result;
}

void set_fault(Result& result, std::string fault) {
  result.verdict = fault.empty() ? Verdict::valid : Verdict::invalid;
  result.fault = std::move(fault);
}

void judge(Result& result, const Model& model, const Plan& plan) {
  const std::optional<Violation> violation = validate(model, {rail::make_plugin()}, plan);
  result.makespan = plan.makespan();
  if (violation) {
    set_fault(result, violation->message);
  } else {
    set_fault(result, plan.unplanned.empty() ? "" : "it leaves out a request");
  }
}

}  // namespace

Row Contest::run(const Instance& instance) const {
  save(folder(instance) / twin_domain_file, instance.twin.text().domain);
  save(folder(instance) / twin_problem_file, instance.twin.text().problem);
  Row row{.problem = instance.name,
          .blocks = instance.twin.cell().blocks.size(),
          .requests = instance.twin.cell().jobs.size(),
          .first_plan = run_weft(instance, "weft-effort-0", {"--effort", "0"}),
          .weft = run_weft(instance, "weft", {})};
  if (!options_.popf.empty()) {
    row.popf = run_popf(instance);
  }
  return row;
}

Result Contest::run_weft(const Instance& instance, const std::string& label,
                         const std::vector<std::string>& flags) const {
  // Only JSON has the task tree, which the validator needs to check a plan in full.
  std::vector<std::string> command{options_.weft,    "plan",     instance.domain,
                                   instance.problem, "--format", "json"};
  command.insert(command.end(), flags.begin(), flags.end());
  const Logs logs{folder(instance) / label};
  const Usage usage = run_capped(std::move(command), options_.caps, logs);
  Result result = without_plan(usage, usage.wall_seconds, logs);
  if (usage.ending != Ending::success) {
    return result;
  }
  Plan plan;
  try {
    plan = formats::read_plan(instance.twin.original(), read_source(logs.out()));
    judge(result, instance.twin.original(), plan);
  } catch (const InputError& error) {
    set_fault(result, error.diagnostic().message);
  }
  if (result.valid() && !options_.val.empty()) {
    set_fault(result, ask_val(instance, logs, instance.twin.rewrite(plan)));
  }
  return result;
}

Result Contest::run_popf(const Instance& instance) const {
  const PopfRun popf{options_.popf,
                     folder(instance) / twin_domain_file,
                     folder(instance) / twin_problem_file,
                     options_.caps,
                     {folder(instance) / "popf"}};
  const Usage usage = options_.reuse ? popf.recall_or_run() : popf.run();
  Result result = without_plan(usage, usage.cpu_seconds, popf.logs);
  if (usage.ending != Ending::success || !formats::is_popf(load(popf.logs.out()))) {
    return result;
  }
  const Twin& twin = instance.twin;
  Plan plan;
  try {
    plan = formats::read_plan(twin.model(), read_source(popf.logs.out()));
    // Without a task tree only the twin shows in full whether the windows are kept.
    judge(result, twin.model(), plan);
    if (result.valid()) {
      judge(result, twin.original(), twin.translate_back(plan));
    }
  } catch (const InputError& error) {
    set_fault(result, error.diagnostic().message);
  }
  if (result.valid() && !options_.val.empty()) {
    set_fault(result,
              ask_val(instance, popf.logs, formats::write_plan(twin.model(), plan, formats::Format::text)));
  }
  return result;
}

/// Why VAL rejects a plan for the twin; empty if it does not.
std::string Contest::ask_val(const Instance& instance, const Logs& planner, const std::string& plan) const {
  const std::filesystem::path file = planner.stem.string() + ".plan";
  const Logs logs{planner.stem.string() + "-val"};
  save(file, plan);
  const Usage usage = run_capped({options_.val, "-v", "-t", "0.001", folder(instance) / twin_domain_file,
                                  folder(instance) / twin_problem_file, file},
                                 options_.caps, logs);
  const bool accepted =
      usage.ending == Ending::success && load(logs.out()).find("Plan valid") != std::string::npos;
  return accepted ? "" : "VAL does not accept it; see " + logs.out().string();
}

}  // namespace weft::popf
