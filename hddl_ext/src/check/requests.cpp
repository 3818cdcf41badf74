#include "check/requests.hpp"

#include <cmath>
#include <unordered_set>

#include "check/network_reader.hpp"
#include "check/times.hpp"

namespace weft::hddl {
namespace {

using Role = Attribute::Role;

constexpr std::string_view network_request_name = "htn";

int read_priority(const Form& form) {
  constexpr std::string_view what = "a whole number within 10^9 as the priority";
  const double number = expect_number(form, what);
  if (std::abs(number) > 1e9 || number != std::floor(number)) {
    fail_expected(form, what);
  }
  return static_cast<int>(number);
}

Request read_request(ObjectId object, const ReservedValues& values, Symbols& symbols) {
  Request request{.name = symbols.objects[object].name};
  NetworkReader network{symbols, {}};
  network.add(network.call(*values.find(Role::demand)->value));
  request.network = network.finish();
  if (const ReservedValue* release = values.find(Role::release_time)) {
    request.release = read_nonnegative_time(*release->value, "a release time", symbols.warnings);
  }
  if (const ReservedValue* due = values.find(Role::due_date); due != nullptr && !is_infinity(*due->value)) {
    request.due = read_time(*due->value, "a due date", symbols.warnings);
  }
  if (const ReservedValue* priority = values.find(Role::priority)) {
    request.priority = read_priority(*priority->value);
  }
  return request;
}

/// The names in `(and (a) (b))`, `(and a b)` or `(a b)`.
std::vector<const Form*> listed_names(const Fields& fields) {
  std::vector<const Form*> names;
  for (const Form* member : fields.members(":requests")) {
    for (const Form* name : conjuncts(member->is_round() ? member->items : Forms{member, 1})) {
      names.push_back(name->is_round() && name->items.size() == 1 ? &name->head() : name);
    }
  }
  return names;
}

ObjectId read_request_name(const Form& name, const Symbols& symbols) {
  const ObjectId* object = symbols.object_ids.find(expect_name(name, "the name of a request"));
  const auto is_request = [&](ObjectId id) {
    return symbols.types.is_a(symbols.objects[id].type, symbols.types.request_type());
  };
  if (object == nullptr) {
    std::vector<std::string_view> requests;
    for (const ObjectId id : symbols.objects.ids()) {
      if (is_request(id)) {
        requests.push_back(symbols.objects[id].name);
      }
    }
    fail_unknown(name, "request", requests);
  }
  if (!is_request(*object)) {
    fail(name, "{} is of type '{}', not 'request'", quote(name),
         symbols.types.name(symbols.objects[*object].type));
  }
  return *object;
}

void read_listed(const Fields& fields, const ReservedByObject& reserved, Symbols& symbols, Problem& problem) {
  std::unordered_set<ObjectId> listed;
  const std::vector<const Form*> names = listed_names(fields);
  problem.requests.reserve(names.size());
  for (const Form* name : names) {
    const ObjectId object = read_request_name(*name, symbols);
    if (!listed.insert(object).second) {
      fail(*name, "the request {} is listed twice", quote(*name));
    }
    const auto values = reserved.find(object);
    if (values == reserved.end() || values->second.find(Role::demand) == nullptr) {
      fail(*name, "the request {} has no 'demand'; set '{{demand = [task ...]}}' in ':object-instances'",
           quote(*name));
    }
    problem.requests.add(read_request(object, values->second, symbols));
  }
  // Plain HDDL may have a type named `request`, whose objects set nothing and are not meant here.
  for (const ObjectId object : symbols.objects.ids()) {
    const bool is_request = symbols.types.is_a(symbols.objects[object].type, symbols.types.request_type());
    if (is_request && !listed.contains(object) &&
        (reserved.contains(object) || fields.find(":requests") != nullptr)) {
      const Form& name = *symbols.object_declarations[object];
      symbols.warnings.add(
          "requests that are not listed", name,
          fmt::format("the request {} is not listed under ':requests', so it is not planned", quote(name)));
    }
  }
}

}  // namespace

void read_requests(const Form* htn, const ReservedByObject& reserved, Symbols& symbols, Problem& problem) {
  const Fields fields{htn == nullptr ? Forms{} : htn->args(), NetworkReader::keywords({{":requests"}})};
  read_listed(fields, reserved, symbols, problem);
  if (htn == nullptr) {
    return;
  }
  NetworkReader reader{symbols, fields.list(":parameters")};
  reader.read(fields);
  Network network = reader.finish();
  const bool goal_alone = problem.requests.empty() && !problem.goal.empty();
  if (network.subtasks.empty() && network.conditions.empty() && !goal_alone) {
    return;
  }
  for (const Request& request : problem.requests) {
    if (same_name(request.name, network_request_name)) {
      fail(*htn, "duplicate name '{}': this network is the request of that name", request.name);
    }
  }
  problem.requests.add({.name = std::string{network_request_name}, .network = std::move(network)});
}

}  // namespace weft::hddl
