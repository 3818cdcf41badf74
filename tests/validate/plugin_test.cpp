#include <memory>
#include <set>
#include <string>
#include <vector>

#include <fmt/core.h>

#include <weft/core/describe.hpp>

#include "support/models.hpp"
#include "validate/harness.hpp"

namespace weft::test {
namespace {

constexpr std::string_view plugin_domain = R"(
(define (domain library)
  (:types room - object)
  (:predicates (swept ?r - room))
  (:f-predicates (quiet ?r - room))
  (:task tidy :parameters (?r - room))
  (:task study :parameters ())
  (:f-method m_tidy :parameters (?r - room) :task (tidy ?r)
    :precondition (at start (not (swept ?r))) :effect (at end (swept ?r)))
  (:method m_study :parameters (?r - room) :task (study)
    :precondition (at start (not (quiet ?r))) :effect (at end (quiet ?r)) :subtasks (wait))
  (:method m_listen :parameters (?r - room) :task (study) :precondition (not (quiet ?r)) :subtasks ())
  (:durative-action sweep :parameters (?r - room) :duration (= ?duration 4) :effect (at end (swept ?r)))
  (:durative-action read :parameters (?r - room) :duration (= ?duration 10) :condition (over all (quiet ?r)))
  (:durative-action wait :parameters () :duration (= ?duration 3))
  (:action whisper :parameters (?r - room) :precondition (quiet ?r)))
)";

/// A room is quiet while nobody sweeps it, which only this checker knows. Two may not sweep one room.
class NoiseChecker final : public plugin::Checker {
 public:
  NoiseChecker(const Model& model, std::vector<std::string>& log) : model_(model), log_(log) {}

  bool holds(FluentId /*predicate*/, std::span<const ObjectId> args,
             const plugin::StateView& /*state*/) const override {
    return !noisy_.contains(args.front());
  }

  std::optional<std::string> start(const PlannedAction& action, const plugin::StateView& state) override {
    note("start", action, state);
    if (name(action) == "sweep" && !noisy_.insert(action.args.front()).second) {
      return "the room is being swept already";
    }
    return std::nullopt;
  }

  void end(const PlannedAction& action, const plugin::StateView& state) override {
    note("end", action, state);
    if (name(action) == "sweep") {
      noisy_.erase(action.args.front());
    }
  }

 private:
  const std::string& name(const PlannedAction& action) const {
    return model_.domain().actions[action.action].name;
  }

  void note(std::string_view event, const PlannedAction& action, const plugin::StateView& state) {
    const bool swept =
        !action.args.empty() && state.value(model_.find_fluent("swept"), action.args).is_true();
    log_.push_back(fmt::format("{} {}{}", event, describe_call(model_, name(action), action.args),
                               swept ? " swept" : ""));
  }

  const Model& model_;
  std::vector<std::string>& log_;
  std::set<ObjectId> noisy_;
};

class NoisePlugin final : public plugin::Plugin {
 public:
  explicit NoisePlugin(std::vector<std::string>& log) : log_(log) {}

  bool answers_to(std::string_view name) const override { return name == "quiet" || name == "m_tidy"; }

  std::unique_ptr<plugin::Planner> make_planner(const Model& /*model*/) const override {
    throw Fault("the validator must not use the planning half");
  }

  std::unique_ptr<plugin::Checker> make_checker(const Model& model) const override {
    return std::make_unique<NoiseChecker>(model, log_);
  }

 private:
  std::vector<std::string>& log_;
};

Model library(std::string_view subtasks, std::string_view init = "") {
  return read_model(plugin_domain, fmt::format(R"(
    (define (problem p) (:domain library) (:objects hall den - room) (:htn :subtasks (and {})) (:init {})))",
                                               subtasks, init));
}

class Plugins : public testing::Test {
 protected:
  std::optional<Violation> run(const Model& model, std::string_view plan) {
    return check(model, plan, {std::make_shared<NoisePlugin>(log)});
  }

  std::vector<std::string> log;
};

TEST_F(Plugins, AModelNeedsItsPlugins) {
  EXPECT_THROW(check(library(""), ""), InputError);
}

TEST_F(Plugins, ACheckerSeesEveryEventBeforeItsEffects) {
  EXPECT_THAT(run(library(""), "0 sweep hall +4 \n 1 whisper den \n 4 whisper hall"), is_valid());
  EXPECT_THAT(log, testing::ElementsAre("start (sweep hall)", "start (whisper den)", "end (whisper den)",
                                        "end (sweep hall)", "start (whisper hall) swept",
                                        "end (whisper hall) swept"));
}

TEST_F(Plugins, ACheckerCanObject) {
  EXPECT_THAT(run(library(""), "0 sweep hall +4 \n 3 sweep hall +4"),
              breaks(Rule::plugin, "(sweep hall) at 3: the room is being swept already"));
}

TEST_F(Plugins, ACheckerAnswersForActions) {
  EXPECT_THAT(run(library(""), "0 sweep hall +4 \n 3 whisper hall"),
              breaks(Rule::at_start, "(quiet hall) is false"));
  EXPECT_THAT(run(library(""), "0 read hall +10 \n 2 sweep den +4 \n 10 sweep hall +4"), is_valid());
  EXPECT_THAT(run(library(""), "0 read hall +10 \n 2 sweep den +4 \n 9 sweep hall +4"),
              breaks(Rule::over_all, "(quiet hall) is false at 9"));
}

TEST_F(Plugins, ACheckerAnswersForMethodsInAnyOrderOfTime) {
  const Model model = library("(study) (study) (sweep den) (sweep hall)");
  constexpr std::string_view plan = R"(
    request htn
      task m_study
        22 wait +3
      task m_study
        2 wait +3
      0 sweep den +4
      20 sweep hall +4)";
  EXPECT_THAT(run(model, plan), is_valid());
  EXPECT_THAT(run(model, edited(plan, " 2 wait", " 4 wait")), breaks(Rule::precondition, "(not (quiet ?r))"));
  EXPECT_THAT(run(model, edited(plan, " 2 wait", " 0.5 wait")), breaks(Rule::claim, "no choice of ?r"));
}

TEST_F(Plugins, ACheckerAnswersForTasksWithoutActions) {
  EXPECT_THAT(
      run(library("(study) (wait) (sweep den)"), "request htn\n task m_listen\n 0 wait +3\n 9 sweep den +4"),
      is_valid());
  EXPECT_THAT(run(library("(study) (wait)"), "request htn\n task m_listen\n 0 wait +3"),
              breaks(Rule::precondition, "has no actions"));
}

TEST_F(Plugins, AnFMethodTakesAnyActionsThatKeepItsClaims) {
  constexpr std::string_view plan = "request htn\n task m_tidy hall\n  0 wait +3\n  1 sweep hall +4";
  EXPECT_THAT(run(library("(tidy hall)"), plan), is_valid());
  EXPECT_THAT(run(library("(tidy hall)"), edited(plan, "sweep hall", "sweep den")),
              breaks(Rule::claim, "(swept hall) is false"));
  EXPECT_THAT(run(library("(tidy hall)", "(swept hall)"), plan),
              breaks(Rule::precondition, "(not (swept hall))"));
  EXPECT_THAT(run(library("(tidy hall)"), edited(plan, "0 wait +3", "task m_listen")),
              breaks(Rule::decomposition, "is an f-method"));
}

TEST_F(Plugins, AnFMethodWithoutActionsNeedsOnlyItsClaims) {
  EXPECT_THAT(run(library("(tidy hall)", "(swept hall)"), "request htn\n task m_tidy hall"), is_valid());
  EXPECT_THAT(run(library("(tidy hall)"), "request htn\n task m_tidy hall"),
              breaks(Rule::claim, "(swept hall)"));
}

}  // namespace
}  // namespace weft::test
