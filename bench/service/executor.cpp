#include "executor.hpp"

#include <array>

namespace weft::trials {

void Executor::start(Line& line, const Dispatch& dispatch) {
  for (const Order& order : dispatch.orders) {
    // Another client may have changed the plan since.
    if (line.report(std::array<Event, 1>{event::Started{order.number}})) {
      started_[order.number] = dispatch.now;
      running_.emplace(dispatch.now + order.duration, order.number);
    }
  }
}

bool Executor::finish_next(Line& line, Time delay) {
  if (running_.empty()) {
    return false;
  }
  const auto [due, number] = *running_.begin();
  const Time end = std::max(now_, due + delay);
  if (!line.report(std::array<Event, 2>{event::Clock{end}, event::Finished{number}})) {
    throw std::runtime_error("the finish of a running action was rejected");
  }
  running_.erase(running_.begin());
  finished_[number] = now_ = end;
  return true;
}

void Executor::resume(std::span<const PlanEntry> plan, Time now) {
  now_ = now;
  running_.clear();
  for (const PlanEntry& action : plan) {
    if (action.phase == Phase::running) {
      running_.emplace(action.end, action.number);
    }
  }
}

}  // namespace weft::trials
