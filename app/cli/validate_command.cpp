#include <fmt/core.h>

#include <weft/core/source.hpp>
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

}  // namespace

Exit run(const ValidateCommand& command) {
  const Model model = load_model(command.domain, command.problem);
  try {
    const Plan plan =
        formats::read_plan(model, read_source(command.plan == "-" ? "/dev/stdin" : command.plan));
    if (const std::optional<Violation> violation = validate(model, bundled_plugins(), plan)) {
      print(fmt::format("invalid: {}\n", violation->message));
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
