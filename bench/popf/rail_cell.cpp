#include "rail_cell.hpp"

#include <algorithm>

#include <fmt/core.h>

namespace weft::popf {
namespace {

[[noreturn]] void refuse_twin(const std::string& cause) {
  throw InputError("there is no PDDL twin: " + cause);
}

RailCell::Operation find_operation(const Model& model, std::string_view name, std::size_t arity) {
  const TaskId id = model.find_task(name);
  const Task* task = id.valid() ? &model.domain().tasks[id] : nullptr;
  if (task == nullptr || !task->primitive() || task->parameters.size() != arity) {
    refuse_twin(fmt::format("the domain lacks the paper's action {} with {} parameters", name, arity));
  }
  const std::vector<DurationBound>& bounds = model.domain().actions[task->action].duration;
  if (bounds.size() != 1 || bounds[0].comparison != Comparison::equal ||
      !bounds[0].value.constant.is_number()) {
    refuse_twin(fmt::format("the duration of {} is not a constant", name));
  }
  return {task->action, Time::from_number(bounds[0].value.constant.number()).value_or(Time::limit())};
}

std::map<ObjectId, ObjectId> attribute_values(const Model& model, std::string_view name) {
  const FluentId attribute = model.find_fluent(name);
  std::map<ObjectId, ObjectId> values;
  for (const Fact& fact : model.problem().facts) {
    if (fact.fluent == attribute && fact.value.is_object()) {
      values[fact.args.front()] = fact.value.object();
    }
  }
  return values;
}

void read_track(const Model& model, RailCell& cell) {
  const auto blocks =
      model.objects_of(model.domain().actions[cell.move.action].scope.variables[VariableId{1}].type);
  cell.blocks.assign(blocks.begin(), blocks.end());
  for (const ObjectGraph& graph : model.problem().graphs) {
    cell.edges.insert(cell.edges.end(), graph.edges.begin(), graph.edges.end());
  }
  const FluentId reachable = model.find_fluent("reachable");
  for (const Fact& fact : model.problem().facts) {
    if (fact.fluent == reachable && fact.args.size() == 2 && fact.value.is_true()) {
      cell.reaches.push_back({fact.args[0], fact.args[1]});
    }
  }
}

void read_arms(const Model& model, RailCell& cell) {
  cell.starts = attribute_values(model, "block");
  auto poses = attribute_values(model, "st");
  auto loads = attribute_values(model, "grasp");
  for (const auto& [arm, block] : cell.starts) {
    if (poses[arm] != model.find_object("home") || loads[arm] != model.find_object("empty")) {
      refuse_twin(fmt::format("{} does not start at home and empty", model.name(arm)));
    }
  }
}

void read_jobs(const Model& model, RailCell& cell) {
  const auto& requests = model.problem().requests;
  const auto sources = attribute_values(model, "loc");
  for (const Request& request : requests) {
    const auto& subtasks = request.network.subtasks;
    if (subtasks.size() != 1 || subtasks.front().task != model.find_task("move_item") ||
        subtasks.front().args.size() != 2 || request.network.scope.parameter_count != 0) {
      refuse_twin(fmt::format("request {} is not one (move_item ITEM PLACE)", request.name));
    }
    const ObjectId item = subtasks.front().args[0].constant.object();
    if (!sources.contains(item) || cell.jobs.contains(item)) {
      refuse_twin(fmt::format("{} has no place, or two requests move it", model.name(item)));
    }
    const auto first_alike = std::ranges::find_if(requests, [&](const Request& other) {
      return other.release == request.release && other.due == request.due;
    });
    cell.jobs[item] = {sources.at(item), subtasks.front().args[1].constant.object(),
                       RequestId{static_cast<std::size_t>(first_alike - requests.begin())}};
  }
}

}  // namespace

RailCell read_rail_cell(const Model& model) {
  if (!model.problem().timed_facts.empty() || !model.problem().goal.empty()) {
    refuse_twin("the problem has timed facts or a goal");
  }
  RailCell cell{.move = find_operation(model, "rail_move", 2),
                .grasp = find_operation(model, "grasp", 2),
                .release = find_operation(model, "release", 3),
                .go_home = find_operation(model, "move_to_home_state", 1)};
  read_track(model, cell);
  read_arms(model, cell);
  read_jobs(model, cell);
  if (cell.jobs.empty()) {
    refuse_twin("the problem has no requests");
  }
  return cell;
}

}  // namespace weft::popf
