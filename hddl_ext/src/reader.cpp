#include <unordered_set>

#include <weft/core/source.hpp>
#include <weft/hddl_ext/reader.hpp>

#include "check/actions.hpp"
#include "check/declarations.hpp"
#include "check/methods.hpp"
#include "check/problem.hpp"
#include "syntax/document.hpp"

namespace weft::hddl {
namespace {

void check_roles(const Document& domain, const Document& problem) {
  const bool domain_fits = domain.role() == Document::Role::domain;
  const bool problem_fits = problem.role() == Document::Role::problem;
  if (!domain_fits && !problem_fits) {
    fail(domain.header(), "the files are in the wrong order: give the domain first, then this problem");
  }
  if (!domain_fits) {
    fail(domain.header(), "both files are problems: the first must be a domain");
  }
  if (!problem_fits) {
    fail(problem.header(), "both files are domains: the second must be a problem");
  }
}

/// Among timed actions, one that holds a resource for no time has more often lost its duration.
void check_durations(const Document& document, Symbols& symbols) {
  const Domain& domain = symbols.domain;
  if (std::ranges::all_of(domain.actions, [](const Action& action) { return action.duration.empty(); })) {
    return;
  }
  const auto is_resource = [&](TypeId type) { return symbols.types.is_a(type, Domain::resource_type); };
  for (const Form* section : document.all({":action"})) {
    const Form& name = declared_name(*section);
    const Task& task = domain.tasks[*symbols.task_ids.find(name.text)];
    if (domain.actions[task.action].duration.empty() && std::ranges::any_of(task.parameters, is_resource)) {
      symbols.warnings.add(
          "durations", name,
          fmt::format(
              "the action {} has no ':duration', so it takes no time; write ':duration 0' if that is meant",
              quote(name)));
    }
  }
}

Symbols read_domain(const Document& document) {
  Symbols symbols = read_declarations(document);
  for (const Form* section : document.all({":action", ":durative-action"})) {
    read_action(*section, symbols);
  }
  check_durations(document, symbols);
  for (const Form* section : document.all({":method", ":f-method"})) {
    read_method(*section, symbols);
  }
  for (const Form* section : document.all({":task"})) {
    const Form& name = declared_name(*section);
    if (symbols.domain.tasks[*symbols.task_ids.find(name.text)].methods.empty()) {
      symbols.warnings.add("tasks without methods", name,
                           fmt::format("the task {} has no method", quote(name)));
    }
  }
  return symbols;
}

void check_constancy(const Model& model, Symbols& symbols) {
  std::unordered_set<FluentId> reported;
  for (const ConstancyClaim& claim : symbols.constancy_claims) {
    if (model.is_static(claim.fluent)) {
      continue;
    }
    const std::string& name = model.domain().fluents[claim.fluent].name;
    if (claim.place == ConstancyClaim::Place::method_precondition) {
      fail(*claim.form,
           "a method's condition 'over all' is supported only for what never changes, and '{}' can change",
           name);
    }
    if (reported.insert(claim.fluent).second) {
      symbols.warnings.add(
          "'over all' in ':init'", *claim.form,
          fmt::format("'{}' can change, so 'over all' here says only that this holds at first", name));
    }
  }
}

Reading assemble(Problem problem, Symbols& symbols) {
  symbols.domain.types = symbols.types.types();
  Model model{std::move(symbols.domain), std::move(problem)};
  check_constancy(model, symbols);
  return {std::move(model), symbols.warnings.report()};
}

}  // namespace

Reading read(std::shared_ptr<const Source> domain, std::shared_ptr<const Source> problem) {
  const Document domain_document{std::move(domain)};
  const Document problem_document{std::move(problem)};
  check_roles(domain_document, problem_document);
  require_hierarchy(problem_document);
  Symbols symbols = read_domain(domain_document);
  return assemble(read_problem(problem_document, symbols), symbols);
}

Reading read(std::shared_ptr<const Source> domain) {
  const Document document{std::move(domain)};
  if (document.role() != Document::Role::domain) {
    fail(document.header(), "this is a problem, but a domain is expected: give its domain first");
  }
  Symbols symbols = read_domain(document);
  if (document.all({":task"}).empty()) {
    symbols.warnings.add(
        "the hierarchy", document.header(),
        "the domain has no ':task', like PDDL with no hierarchy; a problem can only list its actions");
  }
  return assemble(empty_problem(symbols), symbols);
}

Reading read_files(const std::filesystem::path& domain, const std::filesystem::path& problem) {
  std::shared_ptr<const Source> domain_source = read_source(domain);  // First, so its error comes first.
  return read(std::move(domain_source), read_source(problem));
}

}  // namespace weft::hddl
