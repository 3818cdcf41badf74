#include "line.hpp"

#include <fmt/core.h>
#include <httplib.h>
#include <nlohmann/json.hpp>

namespace weft::trials {
namespace {

using Json = nlohmann::json;

Reply reply_of(httplib::Result result) {
  if (!result) {
    throw NoAnswer("the service did not answer: " + httplib::to_string(result.error()));
  }
  if (result->status / 100 != 2 && result->status != 409) {
    throw std::runtime_error(fmt::format("the service answered {}: {}", result->status, result->body));
  }
  return {result->status, std::move(result->body)};
}

Time time_of(const Json& number) {
  return Time::from_number(number.get<double>()).value();
}

Json json_of(const Submission& submission) {
  Json body{{"task", submission.task}, {"priority", submission.priority}};
  if (!submission.name.empty()) {
    body["id"] = submission.name;
  }
  if (submission.due.finite()) {
    body["due"] = submission.due.to_number();
  }
  for (const Declaration& object : submission.objects) {
    body["objects"].push_back({{"name", object.name}, {"type", object.type}});
  }
  for (const Statement& fact : submission.facts) {
    body["objects"].back()["attributes"][fact.fluent] = std::get<std::string>(fact.value);
  }
  return body;
}

Json json_of(const Event& event) {
  if (const auto* clock = std::get_if<event::Clock>(&event)) {
    return {{"type", "clock"}, {"time", clock->time.to_number()}};
  }
  if (const auto* started = std::get_if<event::Started>(&event)) {
    return {{"type", "started"}, {"action", started->action}};
  }
  return {{"type", "finished"}, {"action", std::get<event::Finished>(event).action}};
}

Phase phase_named(const std::string& name) {
  for (const Phase phase : {Phase::planned, Phase::running, Phase::done}) {
    if (name_of(phase) == name) {
      return phase;
    }
  }
  return Phase::failed;
}

}  // namespace

bool LibraryLine::cancel(const std::string& name) {
  return !scheduler_.cancel(name) && scheduler_.standing(name)->job->status == Status::canceled;
}

HttpLine::HttpLine(std::uint16_t port) : client_(std::make_unique<httplib::Client>("127.0.0.1", port)) {
  client_->set_keep_alive(true);
  client_->set_tcp_nodelay(true);
  client_->set_read_timeout(std::chrono::minutes{1});
}

HttpLine::~HttpLine() = default;

bool HttpLine::cancel(const std::string& name) {
  return reply_of(client_->Delete("/v1/requests/" + name)).status == 200;
}

bool HttpLine::report(std::span<const Event> events) {
  Json body = Json::array();
  for (const Event& event : events) {
    body.push_back(json_of(event));
  }
  return reply_of(client_->Post("/v1/events", body.dump(), "application/json")).status == 200;
}

Dispatch HttpLine::dispatch() {
  const Json answer = Json::parse(get("/v1/dispatch"));
  Dispatch dispatch{.now = time_of(answer.at("time"))};
  for (const Json& action : answer.at("actions")) {
    dispatch.orders.push_back({.number = action.at("id"), .duration = time_of(action.at("duration"))});
  }
  return dispatch;
}

Reply HttpLine::offer(const Submission& submission) {
  return reply_of(client_->Post("/v1/requests", json_of(submission).dump(), "application/json"));
}

std::string HttpLine::get(const std::string& target) {
  return reply_of(client_->Get(target)).body;
}

std::multimap<std::string, std::string> HttpLine::statuses() {
  const Json answer = Json::parse(get("/v1/requests?limit=1000000000"));
  std::multimap<std::string, std::string> statuses;
  for (const Json& request : answer.at("requests")) {
    statuses.emplace(request.at("id"), request.at("status"));
  }
  return statuses;
}

std::size_t HttpLine::network_size() {
  constexpr std::string_view gauge = "\nweft_network_points ";
  const std::string metrics = get("/metrics");
  return std::stoul(metrics.substr(metrics.find(gauge)).substr(gauge.size()));
}

std::vector<PlanEntry> HttpLine::entries(const std::string& target) {
  const Json plan = Json::parse(get(target));
  std::vector<PlanEntry> entries;
  for (const Json& action : plan.at("actions")) {
    const Time start = time_of(action.at("start"));
    entries.push_back({.number = action.at("id"),
                       .name = action.at("name"),
                       .request = action.at("request").is_null() ? "" : action.at("request"),
                       .phase = phase_named(action.at("status")),
                       .start = start,
                       .end = start + time_of(action.at("duration"))});
  }
  return entries;
}

}  // namespace weft::trials
