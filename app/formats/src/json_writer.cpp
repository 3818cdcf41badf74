#include <iterator>
#include <span>
#include <utility>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <weft/core/ledger.hpp>

#include "draft.hpp"
#include "json.hpp"

namespace weft::formats {
namespace {

/// Written from the count of thousandths, so that it is exact.
std::string json_time(Time time) {
  return time.finite() ? time.brief() : "null";
}

template <class Key, class Named>
IdVector<Key, std::string> json_names(const IdVector<Key, Named>& items) {
  IdVector<Key, std::string> names;
  for (const Named& item : items) {
    names.add(json_string(item.name));
  }
  return names;
}

/// Lays the text out by hand, for one record a line and for speed.
class JsonWriter {
 public:
  JsonWriter(const Model& model, const Plan& plan)
      : model_(model),
        plan_(plan),
        file_id_(plan),
        objects_(json_names(model.problem().objects)),
        requests_(json_names(model.problem().requests)),
        actions_(json_names(model.domain().actions)),
        tasks_(json_names(model.domain().tasks)),
        methods_(json_names(model.domain().methods)) {}

  std::string write() && {
    print("{{\n\"version\": {},\n\"makespan\": {}", json_version, json_time(plan_.makespan()));
    std::vector<StepId> actions;
    std::vector<StepId> failed;
    for (const StepId step : plan_.actions.ids()) {
      (plan_.actions[step].phase == Phase::failed ? failed : actions).push_back(step);
    }
    section("actions", actions);
    if (!failed.empty()) {
      section("failed", failed);
    }
    section("constraints", plan_.constraints);
    if (plan_.has_tree) {
      section("requests", plan_.requests);
      section("tasks", plan_.tasks.ids());
    }
    section("unplanned", plan_.unplanned);
    text_ += "\n}\n";
    return std::move(text_);
  }

 private:
  template <class... Args>
  void print(fmt::format_string<Args...> format, Args&&... args) {
    text_ += fmt::format(format, std::forward<Args>(args)...);
  }

  template <class Records>
  void section(std::string_view key, const Records& records) {
    print(",\n\"{}\": [", key);
    bool empty = true;
    for (const auto& item : records) {
      text_ += std::exchange(empty, false) ? "\n  {" : ",\n  {";
      record(item);
      text_ += '}';
    }
    text_ += empty ? "]" : "\n]";
  }

  template <class Item>
  void list(std::string_view key, const std::vector<Item>& items) {
    print(R"(, "{}": [)", key);
    for (const Item& item : items) {
      text_ += &item == items.data() ? "" : ", ";
      element(item);
    }
    text_ += ']';
  }

  void element(ObjectId object) { text_ += objects_[object]; }
  void element(PlanNode node) { text_ += std::to_string(file_id_(node)); }

  void record(StepId step) {
    const PlannedAction& action = plan_.actions[step];
    print(R"("id": {}, "name": {})", file_id_(step), actions_[action.action]);
    list("args", action.args);
    print(R"(, "start": {}, "duration": {}, "latest_start": {}, "request": {}, "repair": {})",
          json_time(action.start), json_time(action.duration), json_time(action.latest_start),
          action.request.valid() ? std::string_view{requests_[action.request]} : "null", action.repair);
    list("after", action.after);
    if (action.number != ActionNumber{}) {
      print(R"(, "status": "{}")", name_of(action.phase));
    }
  }

  void record(const PlanConstraint& constraint) {
    print(R"("from": {}, "to": {}, "min": {}, "max": {})", point(constraint.from), point(constraint.to),
          json_time(constraint.min), json_time(constraint.max));
  }

  std::string point(PlanPoint point) const {
    return point.step.valid() ? fmt::format(R"([{}, "{}"])", file_id_(point.step),
                                            point.endpoint == Endpoint::start ? "start" : "end")
                              : "null";
  }

  void record(const PlannedRequest& planned) {
    const Request& request = model_.problem().requests[planned.request];
    const Span span = span_of(plan_, planned, request.release);
    print(R"("id": {}, "release": {}, "due": {}, "start": {}, "finish": {})", requests_[planned.request],
          json_time(request.release), json_time(request.due), json_time(span.start), json_time(span.finish));
    list("roots", planned.roots);
  }

  void record(PlannedTaskId id) {
    const PlannedTask& task = plan_.tasks[id];
    print(R"("id": {}, "name": {})", file_id_(id), tasks_[task.task]);
    list("args", task.args);
    print(R"(, "method": {})", methods_[task.method]);
    list("children", task.children);
  }

  void record(const Refusal& refusal) {
    print(R"("id": {}, "proved": {}, "cause": {})", requests_[refusal.request], refusal.proved,
          json_string(refusal.cause));
  }

  const Model& model_;
  const Plan& plan_;
  FileIds file_id_;
  IdVector<ObjectId, std::string> objects_;
  IdVector<RequestId, std::string> requests_;
  IdVector<ActionId, std::string> actions_;
  IdVector<TaskId, std::string> tasks_;
  IdVector<MethodId, std::string> methods_;
  std::string text_;
};

}  // namespace

std::string json_string(const std::string& text) {
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

std::string write_json(const Model& model, const Plan& plan) {
  return JsonWriter(model, plan).write();
}

}  // namespace weft::formats
