#include "bodies.hpp"

#include <limits>
#include <span>

#include <fmt/core.h>

#include <weft/io/field.hpp>

#include "exchange.hpp"

namespace weft::service {
namespace {

using io::Field;

std::string read_id(const Field& field) {
  constexpr std::size_t most_bytes = 200;
  std::string id = field.text();
  if (id.empty() || id.size() > most_bytes || io::has_control_character(id)) {
    field.reject(fmt::format("expected 1 to {} bytes of text without control characters", most_bytes));
  }
  return id;
}

/// A name, then its arguments.
std::vector<std::string> read_words(const Field& whole, std::span<const Field> parts) {
  if (parts.empty()) {
    whole.reject("expected a name, and then its arguments");
  }
  std::vector<std::string> words;
  for (const Field& part : parts) {
    words.push_back(part.name());
  }
  return words;
}

Statement read_atom(const Field& whole, std::span<const Field> parts, decltype(Statement::value) value) {
  const std::vector<std::string> words = read_words(whole, parts);
  return {words.front(), {words.begin() + 1, words.end()}, std::move(value)};
}

Statement read_fact(const Field& fact) {
  const std::vector<Field> parts = fact.items();
  const std::string head = parts.empty() ? "" : fold_case(parts.front().text());
  if (head == "=") {
    if (parts.size() != 3) {
      fact.reject(R"(expected ["=", [function, arguments...], value])");
    }
    return read_atom(parts[1], parts[1].items(), parts[2].scalar());
  }
  if (head != "not") {
    return read_atom(fact, parts, true);
  }
  if (parts.size() == 2 && parts[1].is_array()) {
    return read_atom(parts[1], parts[1].items(), false);
  }
  return read_atom(fact, std::span{parts}.subspan(1), false);
}

void read_attributes(const std::string& owner, const Field& attributes, std::vector<Statement>& facts) {
  for (const auto& [name, value] : attributes.members()) {
    facts.push_back({name, {owner}, value.scalar()});
  }
}

enum class Typing : std::uint8_t { required, optional };

/// The keys `objects` and `facts`, which requests and observations share.
std::vector<Statement> read_state(const Field& parent, Typing typing, std::vector<Declaration>& objects) {
  std::vector<Statement> facts;
  for (const Field& object : parent.items_under("objects")) {
    object.allow_keys({"name", "type", "attributes"});
    const bool typed = typing == Typing::required || object.find("type");
    objects.push_back({object.at("name").name(), typed ? object.at("type").name() : ""});
    if (const std::optional<Field> attributes = object.find("attributes")) {
      read_attributes(objects.back().name, *attributes, facts);
    }
  }
  for (const Field& fact : parent.items_under("facts")) {
    facts.push_back(read_fact(fact));
  }
  return facts;
}

event::Observed read_observation(const Field& event, Report& report) {
  event::Observed observed{read_state(event, Typing::optional, report.objects)};
  if (const std::optional<Field> owners = event.find("attributes")) {
    for (const auto& [owner, attributes] : owners->members()) {
      read_attributes(owner, attributes, observed.facts);
    }
  }
  return observed;
}

ActionNumber read_action(const Field& event) {
  constexpr std::int64_t most_exact = std::int64_t{1} << 53U;
  const Field action = event.at("action");
  if (!action.is_text()) {
    return ActionNumber{static_cast<std::uint64_t>(action.integer(0, most_exact))};
  }
  const std::optional<std::uint64_t> number = whole_number(action.text());
  if (!number) {
    action.reject("expected an action's id, which is a whole number");
  }
  return ActionNumber{*number};
}

void read_event(const Field& event, Report& report) {
  const std::string type = event.at("type").text();
  std::vector<Event>& events = report.events;
  if (type == "clock" || event.find("time")) {
    events.emplace_back(event::Clock{event.at("time").time()});
  }
  if (type == "clock") {
    event.allow_keys({"type", "time"});
  } else if (type == "started" || type == "finished") {
    event.allow_keys({"type", "time", "action"});
    const ActionNumber action = read_action(event);
    events.push_back(type == "started" ? Event{event::Started{action}} : Event{event::Finished{action}});
  } else if (type == "failed") {
    event.allow_keys({"type", "time", "action", "facts", "attributes", "objects"});
    events.emplace_back(event::Failed{read_action(event)});
    if (event::Observed observed = read_observation(event, report); !observed.facts.empty()) {
      events.emplace_back(std::move(observed));
    }
  } else if (type == "resource_down" || type == "resource_up") {
    event.allow_keys({"type", "time", "resource"});
    const std::string name = event.at("resource").name();
    events.push_back(type == "resource_up" ? Event{event::ResourceUp{name}}
                                           : Event{event::ResourceDown{name}});
  } else if (type == "observed") {
    event.allow_keys({"type", "time", "facts", "attributes", "objects"});
    events.emplace_back(read_observation(event, report));
  } else {
    event.at("type").reject(
        fmt::format("{} is not one of clock, started, finished, failed, resource_down, resource_up, observed",
                    cited(type)));
  }
}

}  // namespace

Submission read_submission(std::string_view body) {
  const Field root = Field::parse(body);
  root.allow_keys({"id", "task", "release", "due", "priority", "objects", "facts"});
  Submission submission;
  if (const std::optional<Field> id = root.find("id")) {
    submission.name = read_id(*id);
  }
  const Field task = root.at("task");
  submission.task = read_words(task, task.items());
  if (const std::optional<Field> release = root.find("release")) {
    submission.release = release->time();
  }
  if (const std::optional<Field> due = root.find("due"); due && !due->is_null()) {
    submission.due = due->time();
  }
  if (const std::optional<Field> priority = root.find("priority")) {
    constexpr int most = std::numeric_limits<int>::max();
    submission.priority = static_cast<int>(priority->integer(-most, most));
  }
  submission.facts = read_state(root, Typing::required, submission.objects);
  return submission;
}

Report read_report(std::string_view body) {
  const Field root = Field::parse(body);
  Report report;
  for (const Field& event : root.is_array() ? root.items() : std::vector{root}) {
    read_event(event, report);
  }
  return report;
}

}  // namespace weft::service
