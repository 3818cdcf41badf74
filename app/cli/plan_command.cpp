#include <algorithm>
#include <chrono>

#include <fmt/core.h>

#include <weft/page/page.hpp>

#include "commands.hpp"
#include "inputs.hpp"
#include "output.hpp"
#include "progress_line.hpp"
#include "signals.hpp"

namespace weft::cli {
namespace {

using Seconds = std::chrono::duration<double>;

/// Proofs first, and not so many that they scroll away.
void report_refusals(const Model& model, std::vector<Refusal> refusals, bool partial) {
  constexpr std::size_t most_shown = 20;
  std::ranges::stable_partition(refusals, &Refusal::proved);
  for (const Refusal& refusal : std::span{refusals}.first(std::min(refusals.size(), most_shown))) {
    const std::string& name = model.problem().requests[refusal.request].name;
    const std::string verdict = refusal.proved ? fmt::format("request {} is impossible", name)
                                               : fmt::format("no plan was found for request {}", name);
    report(fmt::format("weft: {}: {}: {}", partial ? "warning" : "error", verdict, refusal.cause));
  }
  if (refusals.size() > most_shown) {
    report(fmt::format("weft: {} more are unplanned", refusals.size() - most_shown));
  }
}

Progress search(Scheduler& scheduler, const PlanCommand& command, Stop::Clock::time_point began) {
  const ProgressLine line;
  SearchOptions options = command.search;
  options.stop = {began + std::chrono::duration_cast<Stop::Clock::duration>(Seconds{command.time_limit}),
                  &catch_interrupt()};
  options.on_progress = [&](const Progress& progress) {
    line.show(fmt::format("improving, {:.0f}%: {}", 100 * progress.share_done,
                          describe(progress, options.objective)));
  };
  line.show("searching for a first plan");
  scheduler.plan_all(options);
  return scheduler.improve(options);
}

void check_outputs(const PlanCommand& command) {
  for (const std::filesystem::path& path : {command.output, command.html}) {
    if (!path.empty()) {
      check_writable(path, command.domain);
      check_writable(path, command.problem);
    }
  }
  const auto resolved = [](const std::filesystem::path& path) {
    std::error_code unresolved;
    const auto canonical = std::filesystem::weakly_canonical(std::filesystem::absolute(path), unresolved);
    return unresolved ? path : canonical;
  };
  if (!command.output.empty() && !command.html.empty() &&
      resolved(command.output) == resolved(command.html)) {
    throw InputError(fmt::format("--html and --output both name '{}'", command.html.string()));
  }
}

}  // namespace

Exit run(const PlanCommand& command) {
  const auto began = Stop::Clock::now();
  check_outputs(command);
  Scheduler scheduler(load_model(command.domain, command.problem), bundled_plugins());
  const Progress progress = search(scheduler, command, began);

  const Plan plan = scheduler.plan();
  report_refusals(scheduler.model(), plan.unplanned, command.partial);
  if (!plan.unplanned.empty() && !command.partial) {
    if (!plan.requests.empty()) {
      report(fmt::format("weft: --partial prints the plan for the other {}",
                         count_of(plan.requests.size(), "request")));
    }
    return std::ranges::any_of(plan.unplanned, &Refusal::proved) ? Exit::impossible : Exit::gave_up;
  }
  const auto warn = [](const std::string& warning) { report("weft: warning: " + warning); };
  const std::string text =
      formats::write_plan(scheduler.model(), plan, command.format, {Stop::Clock::now() - began, warn});
  if (command.output.empty()) {
    print(text);
  } else {
    write_file(command.output, text);
  }
  if (!command.html.empty()) {
    write_file(command.html, page::write_page(page::write_document(scheduler.model(), plan)));
  }
  report(fmt::format("planned {} in {:.3f} s: {}{}", count_of(plan.requests.size(), "request"),
                     Seconds{Stop::Clock::now() - began}.count(), count_of(plan.actions.size(), "action"),
                     progress.value.finite() ? ", " + describe(progress, command.search.objective) : ""));
  return Exit::done;
}

}  // namespace weft::cli
