// Plans on which recursion over the tree, or a search without pruning, would not finish.

#include <algorithm>
#include <random>

#include <fmt/core.h>

#include "support/models.hpp"
#include "validate/harness.hpp"

namespace weft::test {
namespace {

constexpr std::string_view scale_domain = R"(
(define (domain counter)
  (:types thing - object)
  (:predicates (chosen ?t - thing) (rare ?t - thing))
  (:functions (count) (limit))
  (:task repeat :parameters ())
  (:task pick :parameters ())
  (:method m_more :parameters () :task (repeat) :precondition (< (count) (limit))
    :ordered-subtasks (and (tick) (repeat)))
  (:method m_done :parameters () :task (repeat) :precondition (= (count) (limit)) :subtasks ())
  (:method m_pick :parameters (?a ?b ?c ?d ?e ?f ?g ?h ?i ?j ?k ?l - thing) :task (pick)
    :precondition (and (not (rare ?a)) (not (rare ?b)) (not (rare ?c)) (not (rare ?d)) (not (rare ?e))
                       (not (rare ?f)) (not (rare ?g)) (not (rare ?h)) (not (= ?i ?j)) (not (= ?j ?k))
                       (not (= ?k ?l)) (chosen ?l) (rare ?l))
    :subtasks ())
  (:action tick :parameters () :effect (increase (count) 1)))
)";

Model counter(std::string_view network, std::string_view init) {
  std::string things;
  for (int i = 0; i < 1000; ++i) {
    things += fmt::format("t{} ", i);
  }
  return read_model(scale_domain, fmt::format(R"(
    (define (problem p) (:domain counter) (:objects {} - thing) (:htn {}) (:init (= (count) 0) {})))",
                                              things, network, init));
}

std::string repeated(std::string_view text, std::size_t count) {
  std::string all;
  for (std::size_t i = 0; i < count; ++i) {
    all += text;
  }
  return all;
}

Plan ticks(const Model& model, std::size_t count) {
  Plan plan{.requests = {{RequestId{0}}}};
  plan.actions.assign(count, {.action = model.domain().tasks[model.find_task("tick")].action});
  return plan;
}

Plan chain(const Model& model, std::size_t depth) {
  Plan plan = ticks(model, depth);
  const TaskId repeat = model.find_task("repeat");
  for (const StepId step : plan.actions.ids()) {
    plan.tasks.add({repeat, {}, model.find_method("m_more"), {step, PlannedTaskId{step.index() + 1}}});
  }
  plan.tasks.add({repeat, {}, model.find_method("m_done")});
  plan.requests.front().roots = {PlannedTaskId{0}};
  return plan;
}

Plan flat(const Model& model, std::size_t width) {
  Plan plan = ticks(model, width);
  for (const StepId step : plan.actions.ids()) {
    plan.requests.front().roots.emplace_back(step);
  }
  return plan;
}

TEST(Scale, ADeepTreeIsCheckedToItsLastLeaf) {
  const Model model = counter(":subtasks (repeat)", "(= (limit) 200000)");
  EXPECT_THAT(validate(model, {}, chain(model, 200'000)), is_valid());
  EXPECT_THAT(validate(model, {}, chain(model, 199'999)), breaks(Rule::precondition, "(count) is 199999"));
}

TEST(Scale, ALongSequenceOfEqualTasksMayBeShuffled) {
  constexpr std::size_t width = 20'000;
  const Model model = counter(fmt::format(":ordered-subtasks (and {})", repeated("(tick)", width)), "");
  Plan plan = flat(model, width);
  std::ranges::shuffle(plan.requests.front().roots, std::mt19937{1});
  EXPECT_THAT(validate(model, {}, plan), is_valid());
}

TEST(Scale, TheSearchForAMatchingEndsAndSaysSo) {
  const Model model =
      counter(fmt::format(":subtasks (and {}) :constraints (= t0 t1)", repeated("(tick)", 40)), "");
  EXPECT_THAT(validate(model, {}, flat(model, 40)), breaks(Rule::precondition, "not every other way"));
}

TEST(Scale, ADozenFreeParametersAreNotEnumerated) {
  constexpr std::string_view plan = "request htn\n task m_pick";
  EXPECT_THAT(check(counter(":subtasks (pick)", "(chosen t7) (chosen t999) (rare t999)"), plan), is_valid());
  EXPECT_THAT(check(counter(":subtasks (pick)", "(chosen t7) (rare t999)"), plan),
              breaks(Rule::precondition, "no choice of"));
}

}  // namespace
}  // namespace weft::test
