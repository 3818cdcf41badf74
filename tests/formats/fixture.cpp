#include "formats/fixture.hpp"

#include <algorithm>
#include <tuple>

#include <weft/core/source.hpp>
#include <weft/validate/validate.hpp>

#include "support/models.hpp"

namespace weft::test {
namespace {

auto members(const PlannedAction& action) {
  return std::tie(action.action, action.args, action.start, action.duration, action.latest_start,
                  action.request, action.repair, action.after);
}

auto members(const PlanConstraint& constraint) {
  return std::tie(constraint.from, constraint.to, constraint.min, constraint.max);
}

auto members(const PlannedTask& task) {
  return std::tie(task.task, task.args, task.method, task.children);
}

auto members(const PlannedRequest& planned) {
  return std::tie(planned.request, planned.roots);
}

auto members(const Refusal& refusal) {
  return std::tie(refusal.request, refusal.proved, refusal.cause);
}

template <class Items>
bool same(const Items& left, const Items& right) {
  return std::ranges::equal(left, right,
                            [](const auto& a, const auto& b) { return members(a) == members(b); });
}

}  // namespace

Model post_office() {
  return read_model(R"(
    (define (domain post)
      (:types parcel - object  van - discrete_reusable_resource
              request {?release_time - object ?due_date - object ?demand - object} - object)
      (:functions (weight ?p - parcel))
      (:task Carry :parameters (?p - parcel))
      (:method By-Van :parameters (?p - parcel ?v - van) :task (Carry ?p)
        :ordered-subtasks (and (Load ?v ?p) (Label ?p)))
      (:action Load :parameters (?v - van ?p - parcel) :duration (= ?duration (* 2 (weight ?p))))
      (:action Label :parameters (?p - parcel))
      (:action Wash :parameters (?v - van) :duration (= ?duration 1))))",
                    R"(
    (define (problem monday) (:domain post)
      (:objects Box-A Box-B - parcel  Van1 - van  First Second Third - request)
      (:object-instances
        First {release_time = 1.5, due_date = 50, demand = [Carry Box-A]}
        Second {demand = [Carry Box-B]}
        Third {demand = [Carry Box-B]})
      (:htn :requests (and (First) (Second) (Third)))
      (:init (= (weight Box-A) 1.25) (= (weight Box-B) 5))))");
}

Plan post_plan(const Model& model) {
  const auto action = [&](std::string_view name) {
    return model.domain().tasks[model.find_task(name)].action;
  };
  const ObjectId van = model.find_object("van1");
  const ObjectId a = model.find_object("box-a");
  const ObjectId b = model.find_object("box-b");
  const RequestId first{0};
  const RequestId second{1};
  const Time never = Time::infinity();
  const TaskId carry = model.find_task("carry");
  const MethodId by_van = model.find_method("by-van");
  return {
      .actions =
          {{action("wash"), {van}, {}, Time::units(1), Time::ticks(46'500), first, true},
           {action("load"), {van, a}, Time::ticks(1500), Time::ticks(2500), never, first, false, {StepId{0}}},
           {action("label"), {a}, Time::units(4), {}, Time::units(50), first, false, {StepId{1}}},
           {action("load"), {van, b}, Time::units(4), Time::units(10), never, second},
           {action("label"), {b}, Time::ticks(14'001), {}, never, second, false, {StepId{1}, StepId{3}}}},
      .constraints = {{.to = {StepId{1}}, .min = Time::ticks(1500)},
                      {.from = {StepId{2}}, .to = {StepId{0}, Endpoint::end}, .max = Time::ticks(-250)}},
      .tasks = {{carry, {a}, by_van, {StepId{1}, StepId{2}}}, {carry, {b}, by_van, {StepId{3}, StepId{4}}}},
      .requests = {{first, {PlannedTaskId{0}}}, {second, {PlannedTaskId{1}}}},
      .unplanned = {{RequestId{2}, true, R"(no van is "free": all are out)"}},
  };
}

Model tour() {
  return read_model(
      R"(
    (define (domain tour)
      (:types place)
      (:task Visit-Both :parameters (?x ?y - place))
      (:method In-Turn :parameters (?x ?y - place) :task (Visit-Both ?x ?y)
        :ordered-subtasks (and (Go ?x) (Go ?y)))
      (:action Go :parameters (?p - place))))",
      "(define (problem p) (:domain tour) (:objects a b - place) (:htn :subtasks (Visit-Both a b)))");
}

Plan read(const Model& model, std::string_view text) {
  return formats::read_plan(model, make_source("plan", text));
}

std::string outcome(const Model& model, std::string_view text) {
  const auto first_line = [](const std::string& message) { return message.substr(0, message.find('\n')); };
  try {
    read(model, text);
    return "read";
  } catch (const formats::MismatchError& error) {
    return "mismatch: " + first_line(error.what());
  } catch (const InputError& error) {
    return "syntax: " + first_line(error.what());
  }
}

std::string verdict(const Model& model, const Plan& plan) {
  const std::optional<Violation> violation = validate(model, {}, plan);
  return violation ? violation->message : "valid";
}

void expect_same(const Plan& actual, const Plan& expected) {
  EXPECT_TRUE(same(actual.actions, expected.actions));
  EXPECT_TRUE(same(actual.constraints, expected.constraints));
  EXPECT_EQ(actual.has_tree, expected.has_tree);
  EXPECT_TRUE(same(actual.tasks, expected.tasks));
  EXPECT_TRUE(same(actual.requests, expected.requests));
  EXPECT_TRUE(same(actual.unplanned, expected.unplanned));
}

}  // namespace weft::test
