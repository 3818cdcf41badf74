#include <nlohmann/json.hpp>

#include <weft/page/page.hpp>
#include <weft/rail/traffic.hpp>

#include "slack.hpp"

namespace weft::page {
namespace {

using Json = nlohmann::json;

Json encode(Time time) {
  return time.finite() ? Json(time.count()) : Json();
}

template <class Tag>
Json encode(Id<Tag> id) {
  return id.valid() ? Json(id.index()) : Json();
}

template <class Range, class Convert>
Json list_of(const Range& items, Convert convert) {
  Json list = Json::array();
  for (const auto& item : items) {
    list.push_back(convert(item));
  }
  return list;
}

template <class Item>
Json encode(const std::vector<Item>& items) {
  return list_of(items, [](const Item& item) { return encode(item); });
}

template <class Range, class Member>
Json column(const Range& records, Member member) {
  return list_of(records, [&](const auto& record) { return encode(record.*member); });
}

template <class Range>
Json names_of(const Range& items) {
  return list_of(items, [](const auto& item) { return item.name; });
}

/// Tasks are numbered after the actions, as in the plan's own JSON.
Json node_ids(const Plan& plan, const std::vector<PlanNode>& nodes) {
  return list_of(nodes, [&](PlanNode node) {
    const auto* step = std::get_if<StepId>(&node);
    return step != nullptr ? step->index() : plan.actions.size() + std::get<PlannedTaskId>(node).index();
  });
}

Json describe_objects(const Model& model) {
  return list_of(model.problem().objects.ids(), [&](ObjectId object) {
    return Json{{"name", model.name(object)},
                {"type", model.domain().types[model.problem().objects[object].type].name},
                {"capacity", model.is_resource(object) ? Json(model.capacity(object)) : Json()}};
  });
}

Json describe_actions(const Plan& plan) {
  Json columns;
  columns["name"] = column(plan.actions, &PlannedAction::action);
  columns["args"] = column(plan.actions, &PlannedAction::args);
  columns["start"] = column(plan.actions, &PlannedAction::start);
  columns["duration"] = column(plan.actions, &PlannedAction::duration);
  columns["latestStart"] = column(plan.actions, &PlannedAction::latest_start);
  columns["float"] = encode(total_float(plan));
  columns["request"] = column(plan.actions, &PlannedAction::request);
  columns["repair"] =
      list_of(plan.actions, [](const PlannedAction& action) { return action.repair ? 1 : 0; });
  if (!plan.actions.empty() && plan.actions.front().number != ActionNumber{}) {
    columns["number"] = list_of(plan.actions, [](const PlannedAction& action) { return action.number; });
    columns["running"] = list_of(
        plan.actions, [](const PlannedAction& action) { return action.phase == Phase::running ? 1 : 0; });
  }
  return columns;
}

Json describe_tasks(const Plan& plan) {
  Json columns;
  columns["name"] = column(plan.tasks, &PlannedTask::task);
  columns["args"] = column(plan.tasks, &PlannedTask::args);
  columns["method"] = column(plan.tasks, &PlannedTask::method);
  columns["children"] =
      list_of(plan.tasks, [&](const PlannedTask& task) { return node_ids(plan, task.children); });
  return columns;
}

Json describe_requests(const Model& model, const Plan& plan) {
  return list_of(plan.requests, [&](const PlannedRequest& planned) {
    const Request& request = model.problem().requests[planned.request];
    return Json{{"id", encode(planned.request)},
                {"name", request.name},
                {"release", encode(request.release)},
                {"due", encode(request.due)},
                {"roots", node_ids(plan, planned.roots)}};
  });
}

Json describe_refusals(const Model& model, const Plan& plan) {
  return list_of(plan.unplanned, [&](const Refusal& refusal) {
    return Json{{"name", model.problem().requests[refusal.request].name},
                {"proved", refusal.proved},
                {"cause", refusal.cause}};
  });
}

Json describe_mover(const rail::Traffic::Mover& mover) {
  return {{"object", encode(mover.object)},
          {"start", encode(mover.start)},
          {"moves", column(mover.moves, &rail::Traffic::Move::step)},
          {"targets", column(mover.moves, &rail::Traffic::Move::target)}};
}

Json describe_rail(const Model& model, const Plan& plan) {
  const std::optional<rail::Traffic> traffic = rail::traffic_of(model, plan);
  if (!traffic) {
    return {};
  }
  const auto ends = [](ObjectGraph::Edge edge) { return Json::array({encode(edge.from), encode(edge.to)}); };
  return {{"blocks", encode(traffic->blocks)},
          {"edges", list_of(traffic->edges, ends)},
          {"movers", list_of(traffic->movers, describe_mover)}};
}

}  // namespace

std::string write_document(const Model& model, const Plan& plan) {
  Json document;
  document["domain"] = model.domain().name;
  document["problem"] = model.problem().name;
  document["actionNames"] = names_of(model.domain().actions);
  document["taskNames"] = names_of(model.domain().tasks);
  document["methodNames"] = names_of(model.domain().methods);
  document["objects"] = describe_objects(model);
  document["actions"] = describe_actions(plan);
  document["tasks"] = describe_tasks(plan);
  document["requests"] = describe_requests(model, plan);
  document["unplanned"] = describe_refusals(model, plan);
  document["rail"] = describe_rail(model, plan);
  return document.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace weft::page
