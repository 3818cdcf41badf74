#include <fmt/core.h>

#include <weft/plugin/wiring.hpp>

#include "commands.hpp"
#include "inputs.hpp"
#include "output.hpp"

namespace weft::cli {
namespace {

/// A domain may be meant for a program with plug-ins of its own, so an unknown name is no error here.
void check_plugins(const Model& model) {
  plugin::Wiring wiring;
  try {
    wiring = plugin::wire(model.domain(), bundled_plugins());
  } catch (const InputError& unbound) {
    report(render({Diagnostic::Severity::warning, unbound.diagnostic().where,
                   unbound.diagnostic().message + ", so only a program that brings one can plan with it"}));
  }
  for (const auto& used : wiring.used) {
    used->make_checker(model);
  }
}

}  // namespace

Exit run(const CheckCommand& command) {
  const Model model = load_model(command.domain, command.problem);
  check_plugins(model);
  const Domain& domain = model.domain();
  print(fmt::format("domain {} is fine: {}, {}\n", domain.name, count_of(domain.actions.size(), "action"),
                    count_of(domain.methods.size(), "method")));
  if (command.problem) {
    const Problem& problem = model.problem();
    print(fmt::format("problem {} is fine: {}, {}\n", problem.name,
                      count_of(problem.objects.size(), "object"),
                      count_of(problem.requests.size(), "request")));
  }
  return Exit::done;
}

}  // namespace weft::cli
