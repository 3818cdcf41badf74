#include "answers.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <weft/page/page.hpp>

namespace weft::service {
namespace {

using Json = nlohmann::ordered_json;

/// Messages cite what clients send, which need not be UTF-8.
std::string text_of(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

Json json_of(std::optional<Time> time) {
  if (!time || !time->finite()) {
    return nullptr;
  }
  const bool whole = time->count() % Time::ticks_per_unit == 0;
  return whole ? Json(time->count() / Time::ticks_per_unit) : Json(time->to_number());
}

Json json_of(const Entry& entry) {
  const Standing& standing = entry.standing;
  const Job& job = *standing.job;
  return {{"id", job.request.name},
          {"status", name_of(job.status)},
          {"start", json_of(standing.start)},
          {"finish", json_of(standing.finish)},
          {"resources", standing.resources},
          {"task", entry.task.empty() ? Json() : Json(entry.task)},
          {"release", json_of(job.request.release)},
          {"due", json_of(job.request.due)},
          {"priority", job.request.priority},
          {"cause", job.cause.empty() ? Json() : Json(job.cause)},
          {"late", job.late},
          {"stopping", job.stopping}};
}

Json json_of(std::span<const Entry> entries) {
  Json list = Json::array();
  for (const Entry& entry : entries) {
    list.push_back(json_of(entry));
  }
  return list;
}

Reply problem_with(Code code, std::string_view detail, const Json& more) {
  Json json{{"type", "about:blank"}, {"title", title_of(code)}, {"status", code}, {"detail", detail}};
  json.update(more);
  return {code, text_of(json) + '\n', "application/problem+json"};
}

Json compound_tasks(const Domain& domain) {
  Json tasks = Json::array();
  for (const Task& task : domain.tasks) {
    if (task.primitive()) {
      continue;
    }
    Json parameters = Json::array();
    for (const TypeId type : task.parameters) {
      parameters.push_back(domain.types[type].name);
    }
    tasks.push_back({{"name", task.name}, {"parameters", std::move(parameters)}});
  }
  return tasks;
}

Json objects_by_type(const Model& model) {
  constexpr std::size_t most_names = 500;
  Json objects = Json::object();
  for (const TypeId type : model.domain().types.ids()) {
    const std::span<const ObjectId> members = model.objects_of(type);
    Json names = Json::array();
    for (const ObjectId object : members.first(std::min(members.size(), most_names))) {
      names.push_back(model.name(object));
    }
    objects[model.domain().types[type].name] = std::move(names);
  }
  return objects;
}

}  // namespace

Reply problem(Code code, std::string_view detail) {
  return problem_with(code, detail, Json::object());
}

Reply refusal_problem(std::string_view id, const Answer& refused) {
  const Refusal& refusal = *refused.refusal;
  const std::string verdict = refusal.proved ? fmt::format("request {} is impossible", cited(id))
                                             : fmt::format("no plan was found for request {}", cited(id));
  return problem_with(Code::conflict, verdict + ": " + refusal.cause,
                      {{"cause", refusal.cause},
                       {"proved", refusal.proved},
                       {"earliest_finish", json_of(refused.earliest_finish)}});
}

Reply taken_problem(const Entry& existing) {
  const std::string cause = fmt::format("the id {} is taken by a request with another body",
                                        cited(existing.standing.job->request.name));
  return problem_with(
      Code::conflict, cause,
      {{"cause", cause}, {"proved", false}, {"earliest_finish", nullptr}, {"existing", json_of(existing)}});
}

std::string write_entry(const Entry& entry) {
  return text_of(json_of(entry)) + '\n';
}

std::string write_acceptance(const Entry& entry, std::span<const std::string> displaced) {
  Json json = json_of(entry);
  json["displaced"] = std::vector(displaced.begin(), displaced.end());
  return text_of(json) + '\n';
}

std::string write_entries(std::span<const Entry> entries) {
  return text_of({{"requests", json_of(entries)}}) + '\n';
}

std::string write_dispatch(Time now, std::span<const Order> orders) {
  Json actions = Json::array();
  for (const Order& order : orders) {
    actions.push_back({{"id", order.number},
                       {"name", order.name},
                       {"args", order.args},
                       {"request", order.request},
                       {"repair", order.repair},
                       {"start", json_of(order.start)},
                       {"duration", json_of(order.duration)}});
  }
  return text_of({{"time", json_of(now)}, {"actions", std::move(actions)}}) + '\n';
}

std::string write_time(Time now) {
  return text_of({{"time", json_of(now)}}) + '\n';
}

std::string write_view(const Overview& overview, bool simulated) {
  const Model& model = overview.future.model;
  std::string text = text_of({{"time", json_of(overview.now)},
                              {"simulated", simulated},
                              {"requests", json_of(overview.entries)},
                              {"down", overview.down},
                              {"tasks", compound_tasks(model.domain())},
                              {"objects", objects_by_type(model)}});
  text.pop_back();  // The document is JSON already, and too large to parse for nothing.
  return fmt::format("{},\"document\":{}}}\n", text, page::write_document(model, overview.future.plan));
}

std::string write_change(std::uint64_t version, Time now, std::span<const JobPtr> jobs) {
  Json requests = Json::array();
  for (const JobPtr& job : jobs) {
    requests.push_back({{"id", job->request.name}, {"status", name_of(job->status)}});
  }
  return text_of({{"id", version}, {"time", json_of(now)}, {"requests", std::move(requests)}});
}

}  // namespace weft::service
