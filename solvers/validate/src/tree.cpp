#include "tree.hpp"

#include <algorithm>
#include <utility>

namespace weft::validation {

Tree::Tree(const Subject& subject)
    : subject_(subject),
      plan_(subject.plan),
      task_of_action_(subject.model.domain().actions.size()),
      tasks_(plan_.tasks.size()),
      steps_reached_(plan_.actions.size()) {
  const auto& tasks = subject.model.domain().tasks;
  for (const TaskId task : tasks.ids()) {
    if (tasks[task].primitive()) {
      task_of_action_[tasks[task].action] = task;
    }
  }
}

Verdict Tree::survey() {
  if (auto fault = check_requests()) {
    return fault;
  }
  for (const PlannedRequest& planned : plan_.requests) {
    if (auto fault = walk(planned)) {
      return fault;
    }
    if (auto fault = check_window(planned)) {
      return fault;
    }
  }
  return check_all_reached();
}

Call Tree::call(PlanNode node) const {
  if (const auto* step = std::get_if<StepId>(&node)) {
    return {task_of_action_[plan_.actions[*step].action], plan_.actions[*step].args};
  }
  const PlannedTask& task = plan_.tasks[std::get<PlannedTaskId>(node)];
  return {task.task, task.args};
}

Extent Tree::extent(PlanNode node) const {
  const auto* step = std::get_if<StepId>(&node);
  return step != nullptr ? subject_.events.extent(*step) : tasks_[std::get<PlannedTaskId>(node)].extent;
}

Extent Tree::extent(std::span<const PlanNode> nodes) const {
  Extent whole;
  for (const PlanNode node : nodes) {
    whole.cover(extent(node));
  }
  return whole;
}

bool Tree::has_empty_task(std::span<const PlanNode> nodes) const {
  return std::ranges::any_of(nodes, [&](PlanNode node) {
    const auto* task = std::get_if<PlannedTaskId>(&node);
    return task != nullptr && tasks_[*task].has_empty_task;
  });
}

Verdict Tree::check_requests() const {
  const auto& requests = subject_.model.problem().requests;
  IdVector<RequestId, std::size_t> mentions(requests.size());
  for (const PlannedRequest& planned : plan_.requests) {
    ++mentions[planned.request];
  }
  for (const Refusal& refusal : plan_.unplanned) {
    ++mentions[refusal.request];
  }
  for (const RequestId request : requests.ids()) {
    if (mentions[request] > 1 || (mentions[request] == 0 && !requests[request].closed)) {
      return violation(Rule::request, {}, "request {} is {}", requests[request].name,
                       mentions[request] == 0 ? "neither planned nor listed as unplanned"
                                              : "planned or listed as unplanned more than once");
    }
  }
  return std::nullopt;
}

Verdict Tree::walk(const PlannedRequest& planned) {
  walked_.clear();
  std::span<const PlanNode> siblings = planned.roots;
  for (std::size_t expanded = 0;; ++expanded) {
    for (const PlanNode node : siblings) {
      if (auto fault = reach(node, planned.request)) {
        return fault;
      }
    }
    if (expanded == walked_.size()) {
      break;
    }
    siblings = plan_.tasks[walked_[expanded]].children;
  }
  for (; !walked_.empty(); walked_.pop_back()) {
    const std::vector<PlanNode>& children = plan_.tasks[walked_.back()].children;
    Summary& summary = tasks_[walked_.back()];
    summary.extent = extent(children);
    summary.has_empty_task = summary.extent.empty() || has_empty_task(children);
  }
  return std::nullopt;
}

Verdict Tree::reach(PlanNode node, RequestId request) {
  if (const auto* task = std::get_if<PlannedTaskId>(&node)) {
    if (std::exchange(tasks_[*task].reached, true)) {
      return violation(Rule::tree, {}, "{} is in the task tree twice, or below itself", subject_.name(node));
    }
    walked_.push_back(*task);
    return std::nullopt;
  }
  const StepId step = std::get<StepId>(node);
  const PlannedAction& action = plan_.actions[step];
  if (std::exchange(steps_reached_[step], 1) != 0) {
    return violation(Rule::tree, step, "{} is in the task tree twice", subject_.name(step));
  }
  if (action.repair) {
    return violation(Rule::tree, step, "{} is a repair, but is in the task tree", subject_.name(step));
  }
  if (action.request.valid() && action.request != request) {
    const auto& requests = subject_.model.problem().requests;
    return violation(Rule::tree, step, "{} claims to serve request {}, but is in the tree of {}",
                     subject_.name(step), requests[action.request].name, requests[request].name);
  }
  return std::nullopt;
}

Verdict Tree::check_window(const PlannedRequest& planned) const {
  const Extent whole = extent(planned.roots);
  if (whole.empty()) {
    return std::nullopt;
  }
  const Request& request = subject_.model.problem().requests[planned.request];
  if (const Event& first = subject_.events.first(whole); first.time < request.release) {
    return violation(Rule::window, first.step, "request {} is released at {}, but starts with {}",
                     request.name, request.release.brief(), subject_.name(first.step));
  }
  if (const Event& last = subject_.events.last(whole); last.time > request.due) {
    return violation(Rule::window, last.step, "request {} is due at {}, but {} ends at {}", request.name,
                     request.due.brief(), subject_.name(last.step), last.time.brief());
  }
  return std::nullopt;
}

Verdict Tree::check_all_reached() const {
  for (const PlannedTaskId task : tasks_.ids()) {
    if (!tasks_[task].reached) {
      return violation(Rule::tree, {}, "{} is in the tree of no request", subject_.name(task));
    }
  }
  for (const StepId step : plan_.actions.ids()) {
    if (steps_reached_[step] == 0 && !plan_.actions[step].repair &&
        plan_.actions[step].phase != Phase::running) {
      return violation(Rule::tree, step, "{} is in the tree of no request", subject_.name(step));
    }
  }
  return std::nullopt;
}

}  // namespace weft::validation
