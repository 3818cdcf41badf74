// Joins against their slow twin: trying every binding.

#include <set>

#include <fmt/core.h>
#include <gtest/gtest.h>

#include <weft/core/random.hpp>
#include <weft/htn/query.hpp>

#include "support/models.hpp"

namespace weft::htn {
namespace {

class InitialState final : public State {
 public:
  explicit InitialState(const Cells& cells) : cells_(cells) {}
  Value at(CellId cell) const override { return cells_.initial(cell); }
  Value value(FluentId fluent, std::span<const ObjectId> args) const override {
    return cells_.initial(fluent, args);
  }

 private:
  const Cells& cells_;
};

Model random_model(Random& random) {
  const auto term = [&] { return std::array{"?a", "?b", "?c", "k"}[random.below(4)]; };
  std::string conditions;
  for (std::size_t count = random.below(5); count > 0; --count) {
    const char* const first = term();
    const char* const second = term();
    const std::array forms{fmt::format("(link {} {})", first, second), fmt::format("(mark {})", first),
                           fmt::format("(= {} {})", first, second),
                           fmt::format("(= {}.next {})", first, second)};
    const std::string& form = forms[random.below(forms.size())];
    conditions += random.below(4) == 0 ? "(not " + form + ")" : form;
  }
  const std::array objects{"k", "l", "m", "n"};
  std::string facts;
  for (const char* from : objects) {
    facts += random.below(2) == 0 ? fmt::format("(mark {})", from) : "";
    facts += random.below(4) > 0 ? fmt::format("(= {}.next {})", from, objects[random.below(4)]) : "";
    for (const char* to : objects) {
      facts += random.below(2) == 0 ? fmt::format("(link {} {})", from, to) : "";
    }
  }
  return test::read_model(
      fmt::format(R"(
    (define (domain d) (:types node {{?next - node}} - object  leaf - node) (:constants k - leaf)
      (:predicates (link ?x ?y - node) (mark ?x - node))
      (:action a :parameters (?a ?b - node ?c - leaf) :precondition (and {}))))",
                  conditions),
      fmt::format("(define (problem p) (:domain d) (:objects l - leaf m n - node) (:htn) (:init {}))",
                  facts));
}

std::multiset<Binding> by_trying_all(const Facts& facts, const Action& action) {
  std::multiset<Binding> found;
  const auto objects = [&](std::size_t index) {
    return facts.model.objects_of(action.scope.variables[VariableId{index}].type);
  };
  for (const ObjectId a : objects(0)) {
    for (const ObjectId b : objects(1)) {
      for (const ObjectId c : objects(2)) {
        Binding binding{a, b, c};
        if (Evaluator(facts.model, facts.state, action.scope, binding).first_unmet(action.at_start) ==
            nullptr) {
          found.insert(binding);
        }
      }
    }
  }
  return found;
}

TEST(Query, FindsEachBindingOnceInAnyOrder) {
  std::size_t total = 0;
  for (std::uint64_t seed = 0; seed < 500; ++seed) {
    Random random(seed);
    const Model model = random_model(random);
    const Action& action = model.domain().actions.front();
    const Cells cells(model);
    const InitialState state(cells);
    const Facts facts{model, cells, state, seed % 2 == 0 ? std::nullopt : std::optional{seed}};
    const Query query = Query::for_all_parameters(action.scope, action.at_start);
    std::multiset<Binding> found;
    for (Matches matches(query, facts, Binding(3)); matches.next(facts);) {
      found.insert(matches.binding());
    }
    EXPECT_TRUE(found == by_trying_all(facts, action)) << "seed " << seed;
    total += found.size();
  }
  EXPECT_GT(total, 1000);
}

}  // namespace
}  // namespace weft::htn
