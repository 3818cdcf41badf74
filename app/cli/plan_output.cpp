#include "plan_output.hpp"

#include <algorithm>
#include <chrono>

#include <fmt/core.h>

#include <weft/page/page.hpp>

#include "output.hpp"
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

void check_outputs(const PlanCommand& command, std::vector<std::filesystem::path> inputs) {
  inputs.insert(inputs.end(), {command.domain, command.problem});
  for (const std::filesystem::path& path : {command.output, command.html}) {
    if (!path.empty()) {
      check_writable(path, inputs);
    }
  }
  if (command.output.extension() == ".json" && command.format == formats::Format::text) {
    report(fmt::format("weft: warning: '{}' will hold text; add --format json", command.output.string()));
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

PlanOutput::PlanOutput(const PlanCommand& command, std::vector<std::filesystem::path> further_inputs)
    : command_(command) {
  check_outputs(command, std::move(further_inputs));
}

SearchOptions PlanOutput::search_options() const {
  SearchOptions options = command_.search;
  options.stop = {began_ + std::chrono::duration_cast<Stop::Clock::duration>(Seconds{command_.time_limit}),
                  &catch_interrupt()};
  return options;
}

Exit PlanOutput::finish(const Model& model, const Plan& plan, const std::string& remark,
                        const std::function<std::string(std::string)>& amend) const {
  report_refusals(model, plan.unplanned, command_.partial);
  if (!plan.unplanned.empty() && !command_.partial) {
    if (!plan.requests.empty()) {
      report(fmt::format("weft: --partial prints the plan for the other {}",
                         count_of(plan.requests.size(), "request")));
    }
    return std::ranges::any_of(plan.unplanned, &Refusal::proved) ? Exit::impossible : Exit::gave_up;
  }
  const auto warn = [](const std::string& warning) { report("weft: warning: " + warning); };
  const std::string text =
      amend(formats::write_plan(model, plan, command_.format, {Stop::Clock::now() - began_, warn}));
  if (command_.output.empty()) {
    print(text);
  } else {
    write_file(command_.output, text);
  }
  if (!command_.html.empty()) {
    write_file(command_.html, page::write_page(page::write_document(model, plan)));
  }
  report(fmt::format("planned {} in {:.3f} s: {}{}", count_of(plan.requests.size(), "request"),
                     Seconds{Stop::Clock::now() - began_}.count(), count_of(plan.actions.size(), "action"),
                     remark.empty() ? "" : ", " + remark));
  return Exit::done;
}

}  // namespace weft::cli
