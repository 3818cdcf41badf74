#include "sequence.hpp"

#include <algorithm>
#include <map>
#include <utility>
#include <vector>

#include <fmt/core.h>

namespace weft::formats {
namespace {

bool is_static(const Model& model, const Term& term) {
  return (term.kind != Term::Kind::fluent || model.is_static(term.fluent)) &&
         std::ranges::all_of(term.args, [&](const Term& arg) { return is_static(model, arg); });
}

/// Works out durations that read only what never changes.
class Durations {
 public:
  explicit Durations(const Model& model) : model_(model) {
    for (const Fact& fact : model.problem().facts) {
      if (model.domain().fluents[fact.fluent].kind != Fluent::Kind::predicate) {
        values_[{fact.fluent, fact.args}] = fact.value;
      }
    }
  }

  /// A bound without a value is passed over, and left for the validator to name.
  Time least(const PlannedAction& action) const {
    Time least;
    for (const DurationBound& bound : model_.domain().actions[action.action].duration) {
      const Value limit = value(bound.value, action);
      if (bound.comparison != Comparison::less_equal && limit.is_number()) {
        least = std::max(least, Time::from_number(limit.number()).value_or(Time{}));
      }
    }
    return least;
  }

 private:
  Value value(const Term& term, const PlannedAction& action) const {
    switch (term.kind) {
      case Term::Kind::variable:
        return Value::of(action.args[term.variable.index()]);
      case Term::Kind::constant:
        return term.constant;
      case Term::Kind::fluent: {
        Cell cell{term.fluent, {}};
        for (const Term& arg : term.args) {
          cell.second.push_back(value(arg, action).object());
        }
        const auto found = values_.find(cell);
        return found == values_.end() ? Value{} : found->second;
      }
      case Term::Kind::duration:
        return {};
      default:
        return calculate(term.kind, value(term.args.front(), action), value(term.args.back(), action));
    }
  }

  static Value calculate(Term::Kind operation, Value left, Value right) {
    if (!left.is_number() || !right.is_number()) {
      return {};
    }
    switch (operation) {
      case Term::Kind::sum:
        return Value::of(left.number() + right.number());
      case Term::Kind::difference:
        return Value::of(left.number() - right.number());
      case Term::Kind::product:
        return Value::of(left.number() * right.number());
      default:
        return right.number() == 0 ? Value{} : Value::of(left.number() / right.number());
    }
  }

  using Cell = std::pair<FluentId, std::vector<ObjectId>>;

  const Model& model_;
  std::map<Cell, Value> values_;
};

/// Why the plan's validity depends on times that it does not give.
std::optional<std::string> need_for_times(const Model& model, const Plan& plan) {
  if (!plan.actions.empty() && !model.problem().timed_facts.empty()) {
    return "the problem has timed facts";
  }
  for (const PlannedRequest& planned : plan.requests) {
    if (const Request& request = model.problem().requests[planned.request]; !request.network.syncs.empty()) {
      return fmt::format("request '{}' has sync constraints", request.name);
    }
  }
  for (const PlannedTask& task : plan.tasks) {
    if (const Method& method = model.domain().methods[task.method]; !method.body.syncs.empty()) {
      return fmt::format("method '{}' has sync constraints", method.name);
    }
  }
  for (const PlannedAction& planned : plan.actions) {
    const Action& action = model.domain().actions[planned.action];
    for (const DurationBound& bound : action.duration) {
      if (!is_static(model, bound.value)) {
        return fmt::format("the duration of '{}' depends on the state", action.name);
      }
    }
  }
  return std::nullopt;
}

}  // namespace

void run_in_sequence(Plan& plan, const Input& input, std::size_t offset) {
  const Model& model = input.model();
  const auto refusal = [&](const std::string& cause) {
    return input.error(offset,
                       fmt::format("the IPC format has no times, but {}; use the json format", cause));
  };
  if (const auto cause = need_for_times(model, plan)) {
    throw refusal(*cause);
  }
  const Durations durations(model);
  Time now;
  for (PlannedAction& action : plan.actions) {
    const Request* request = action.request.valid() ? &model.problem().requests[action.request] : nullptr;
    action.start = request != nullptr ? std::max(now, request->release) : now;
    action.duration = durations.least(action);
    now = action.end();
    if (request != nullptr && now > request->due) {
      throw refusal(fmt::format("request '{}' is late if the actions run one after another", request->name));
    }
    if (now > Time::limit()) {
      throw refusal("one after another the actions take longer than 10^12, the limit of time");
    }
  }
}

}  // namespace weft::formats
