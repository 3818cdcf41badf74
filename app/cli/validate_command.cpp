#include <algorithm>
#include <numeric>

#include <fmt/core.h>

#include <weft/core/source.hpp>
#include <weft/formats/details.hpp>
#include <weft/validate/validate.hpp>

#include "commands.hpp"
#include "inputs.hpp"
#include "output.hpp"

namespace weft::cli {
namespace {

void print_verdict(const Model& model, const Plan& plan) {
  print(fmt::format("valid: {}, makespan {}\n", count_of(plan.actions.size(), "action"),
                    plan.makespan().brief()));
  if (!plan.has_tree) {
    print(
        "The plan has no task tree, so its decomposition was not checked. Nor were sync constraints, and\n"
        "time windows only in part. A JSON plan is checked in full.\n");
  }
  for (const Refusal& refusal : plan.unplanned) {
    print(fmt::format("It leaves out request {}.\n", model.problem().requests[refusal.request].name));
  }
}

bool is_valid_with_grace(const Model& model, const Plan& plan, Time grace) {
  Problem problem = model.problem();
  for (Request& request : problem.requests) {
    request.due = std::min(request.due + grace, Time::infinity());
  }
  return !validate(Model(model.domain(), std::move(problem)), bundled_plugins(), plan);
}

/// By how much the due dates would have to move, where no more than separations can be at fault.
std::optional<Time> least_grace(const Model& model, const Plan& plan) {
  Time enough = formats::greatest_delay(plan);
  if (!is_valid_with_grace(model, plan, enough)) {
    return std::nullopt;
  }
  for (Time too_little; too_little + Time::ticks(1) < enough;) {
    const Time middle = Time::ticks(std::midpoint(too_little.count(), enough.count()));
    (is_valid_with_grace(model, plan, middle) ? enough : too_little) = middle;
  }
  return enough;
}

void print_violation(const Model& model, const Plan& plan, const Violation& violation, const Source& file) {
  const std::optional<Time> grace = formats::is_popf(file.text) ? least_grace(model, plan) : std::nullopt;
  if (!grace) {
    print(fmt::format("invalid: {}\n", violation.message));
    return;
  }
  print(fmt::format(
      "invalid: it misses a due date by {}, and shows no other fault\n"
      "The popf format puts 0.001 between dependent actions, and that adds up. The text and json formats\n"
      "have the exact times. In detail: {}\n",
      grace->brief(), violation.message));
}

}  // namespace

Exit run(const ValidateCommand& command) {
  const Model model = load_model(command.domain, command.problem);
  try {
    const std::shared_ptr<const Source> file = read_source(command.plan == "-" ? "/dev/stdin" : command.plan);
    const Plan plan = formats::read_plan(model, file);
    if (const std::optional<Violation> violation = validate(model, bundled_plugins(), plan)) {
      print_violation(model, plan, *violation, *file);
      return Exit::invalid_plan;
    }
    print_verdict(model, plan);
    return Exit::done;
  } catch (const formats::MismatchError& mismatch) {
    report(mismatch.what());
    print(fmt::format("invalid: {}\n", mismatch.diagnostic().message));
    return Exit::invalid_plan;
  }
}

}  // namespace weft::cli
