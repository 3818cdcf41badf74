#include "hddl_ext/texts.hpp"

#include <fmt/core.h>

#include <weft/core/source.hpp>

namespace weft::hddl {
namespace {

constexpr std::string_view workshop_declarations = R"(
  (:types place
          part {?at - place ?weight - number ?tag - object} - object
          cart {?at - place ?load - part} oven - discrete_reusable_resource)
  (:constants dock - place)
  (:predicates (open ?p - place) (road ?a ?b - place) (done ?x - part) (lit))
  (:f-predicates (free ?p - place))
  (:functions (length ?a ?b - place) (fuel ?c - cart) (spent) - number)
  (:task finish :parameters (?x - part))
  (:method by_hand :parameters (?x - part) :task (finish ?x))
  (:action visit :parameters (?p - place))
  (:action light :effect (lit))
)";

constexpr std::string_view workshop_objects =
    "(:objects hall yard - place bolt nut - part c1 - cart o1 - oven)";

std::shared_ptr<const Source> unmarked(std::string name, std::string text) {
  std::erase(text, '^');
  return make_source(std::move(name), text);
}

}  // namespace

Texts bare(std::string_view domain_sections, std::string_view problem_sections) {
  return {fmt::format("(define (domain d) {})", domain_sections),
          fmt::format("(define (problem p) (:domain d) {})", problem_sections)};
}

Texts workshop(std::string_view domain_sections, std::string_view problem_sections) {
  return bare(fmt::format("{} {}", workshop_declarations, domain_sections),
              fmt::format("{} {}", workshop_objects, problem_sections));
}

Reading read(const Texts& texts) {
  return read(unmarked("domain.hddl", texts.domain), unmarked("problem.hddl", texts.problem));
}

testing::AssertionResult refused(const Texts& texts, std::string_view cause) {
  try {
    read(texts);
  } catch (const InputError& error) {
    const Location& where = error.diagnostic().where;
    const std::string& text = where.source->name == "domain.hddl" ? texts.domain : texts.problem;
    if (error.diagnostic().message.find(cause) == std::string::npos) {
      return testing::AssertionFailure() << "another cause:\n" << error.what();
    }
    if (where.offset != text.find('^')) {
      return testing::AssertionFailure() << "another place:\n" << error.what();
    }
    return testing::AssertionSuccess();
  }
  return testing::AssertionFailure() << "it was accepted";
}

Lines warnings(const Texts& texts) {
  Lines messages;
  for (const Diagnostic& warning : read(texts).warnings) {
    messages.push_back(warning.message);
  }
  return messages;
}

Lines last_action(const Texts& texts) {
  const Model model = read(texts).model;
  return listing(model, model.domain().actions.back());
}

Lines last_method(const Texts& texts) {
  const Model model = read(texts).model;
  return listing(model, model.domain().methods.back());
}

}  // namespace weft::hddl
