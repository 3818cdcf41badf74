#include "harness.hpp"

#include <stdexcept>

#include <weft/rail/rail.hpp>

namespace weft::test {

Planned::Planned(Model model, const SearchOptions& options)
    : scheduler_(std::move(model), {rail::make_plugin()}) {
  scheduler_.plan_all(options);
  plan_ = scheduler_.plan();
}

std::optional<Refusal> Planned::submit(const std::string& name, const std::vector<std::string>& call,
                                       double release, double due, Objective objective) {
  const Answer answer = scheduler_.submit({.name = name,
                                           .task = call,
                                           .release = Time::from_number(release).value(),
                                           .due = Time::from_number(due).value()},
                                          {.objective = objective});
  plan_ = scheduler_.plan();
  return answer.refusal;
}

Progress Planned::improve(const SearchOptions& options) {
  const Progress progress = scheduler_.improve(options);
  plan_ = scheduler_.plan();
  return progress;
}

std::string Planned::call_of(const PlannedAction& action) const {
  std::string call = model().domain().actions[action.action].name;
  for (const ObjectId arg : action.args) {
    call += " " + model().name(arg);
  }
  return call;
}

std::vector<std::string> Planned::lines() const {
  std::vector<std::string> all;
  for (const PlannedAction& action : plan_.actions) {
    all.push_back(action.start.brief() + " " + call_of(action));
  }
  return all;
}

const PlannedAction& Planned::action(std::string_view call) const {
  const auto matches = [&](const PlannedAction& one) { return call_of(one).starts_with(call); };
  if (std::ranges::count_if(plan_.actions, matches) != 1) {
    throw std::logic_error("not exactly one '" + std::string{call} + "' in " +
                           testing::PrintToString(lines()));
  }
  return *std::ranges::find_if(plan_.actions, matches);
}

double Planned::finish(std::string_view request) const {
  for (const PlannedRequest& planned : plan_.requests) {
    if (model().problem().requests[planned.request].name == request) {
      return span_of(plan_, planned).finish.to_number();
    }
  }
  throw std::logic_error(std::string{request} + " is not planned");
}

std::vector<std::string> Planned::refusals() const {
  std::vector<std::string> all;
  all.reserve(plan_.unplanned.size());
  for (const Refusal& refusal : plan_.unplanned) {
    all.push_back(model().problem().requests[refusal.request].name +
                  (refusal.proved ? " is impossible: " : " is unplanned: ") + refusal.cause);
  }
  return all;
}

}  // namespace weft::test
