#include "check/problem.hpp"

#include <array>

#include "check/conditions.hpp"
#include "check/declarations.hpp"
#include "check/graphs.hpp"
#include "check/requests.hpp"

namespace weft::hddl {
namespace {

void check_domain_name(const Form& section, Symbols& symbols) {
  const Form& name = expect_args(section, 1).front();
  if (name.is_list()) {
    fail_expected(name, "the name of the domain");
  }
  if (!same_name(name.text, symbols.domain.name)) {
    symbols.warnings.add("the domain's name", name,
                         fmt::format("the problem is for domain {}, but the domain is named '{}'",
                                     quote(name), symbols.domain.name));
  }
}

void check_metric(const Form& section, Warnings& warnings) {
  static constexpr auto directions = std::to_array<Keyword>(
      {{"minimize"}, {"minimise", "minimize"}, {"maximize"}, {"maximise", "maximize"}});
  const Forms args = expect_args(section, 2);
  const std::string_view direction = expect_keyword(args[0], directions, "direction");
  const Form& measure = args[1].is_round() && args[1].items.size() == 1 ? args[1].head() : args[1];
  if (direction != "minimize" || !measure.is("total-time")) {
    warnings.add("the metric", section, "this ':metric' is not optimised; only 'minimize (total-time)' is");
  }
}

void read_goal(const Form& section, Symbols& symbols, Problem& problem) {
  TermReader terms{symbols};
  for (const Form* member : conjuncts(section.args())) {
    for (Condition& condition : read_conditions(*member, terms)) {
      problem.goal.push_back(std::move(condition));
    }
  }
  problem.goal_scope = terms.take_scope();
}

}  // namespace

void require_hierarchy(const Document& problem) {
  if (problem.single(":htn") == nullptr && problem.single(":goal") != nullptr) {
    fail(problem.header(),
         "this is a PDDL problem with no hierarchy: it has a ':goal' but no ':htn', and Weft plans only from "
         "tasks");
  }
}

Problem read_problem(const Document& document, Symbols& symbols) {
  Problem problem{.name = std::string{document.name()}};
  if (const Form* domain = document.single(":domain")) {
    check_domain_name(*domain, symbols);
  }
  check_requirements(document, symbols.warnings);
  declare_objects(document, symbols);
  gather_instances(document, symbols);

  FactTable facts{symbols};
  const ReservedByObject reserved = read_instances(symbols, facts);
  problem.graphs = read_graphs(reserved, symbols);
  for (const Form* section : document.all({":init"})) {
    for (const Form* form : conjuncts(section->args())) {
      facts.read(*form);
    }
  }
  facts.move_into(problem);

  if (const Form* goal = document.single(":goal")) {
    read_goal(*goal, symbols, problem);
  }
  const Form* htn = document.single(":htn");
  if (htn == nullptr) {
    symbols.warnings.add("the hierarchy", document.header(),
                         "the problem has no ':htn', so there is nothing to plan");
  }
  read_requests(htn, reserved, symbols, problem);
  if (const Form* metric = document.single(":metric")) {
    check_metric(*metric, symbols.warnings);
  }
  problem.objects = std::move(symbols.objects);
  return problem;
}

Problem empty_problem(Symbols& symbols) {
  Problem problem;
  FactTable facts{symbols};
  problem.graphs = read_graphs(read_instances(symbols, facts), symbols);
  facts.move_into(problem);
  problem.objects = std::move(symbols.objects);
  return problem;
}

}  // namespace weft::hddl
