#include <algorithm>

#include <weft/placement/schedule.hpp>

#include "adoption.hpp"
#include "export.hpp"
#include "placer.hpp"
#include "recording.hpp"
#include "timeline_world.hpp"

namespace weft::placement {

Schedule::Schedule(const Model& model, const plugin::Plugins& plugins)
    : engine_(std::make_unique<Engine>(model, plugins)), plan_(std::make_unique<PartialPlan>(*engine_)) {}

Schedule::~Schedule() = default;

Trail& Schedule::trail() {
  return plan_->trail;
}

std::optional<Refusal> Schedule::place(RequestId request, const Settings& settings) {
  return place_request(*plan_, request, settings);
}

void Schedule::record(Books& books, const IdVector<RequestId, JobNumber>& jobs) && {
  placement::record(*plan_, books, jobs);
}

bool Schedule::adopt(const Outline& outline, bool with_goal) {
  return placement::adopt(*plan_, outline) && (!with_goal || goal_holds(*plan_));
}

std::unique_ptr<plugin::Terrain> Schedule::terrain() {
  for (const auto& planner : engine_->planners) {
    if (auto terrain = planner->terrain(PluginContext(*plan_, {}, nullptr, {}))) {
      return terrain;
    }
  }
  return nullptr;
}

std::size_t Schedule::size() const {
  return plan_->steps.size();
}

Time Schedule::makespan() const {
  Time last;
  for (const Step& step : plan_->steps) {
    last = step.action.valid() ? std::max(last, plan_->earliest(step.end)) : last;
  }
  return last;
}

Time Schedule::total_finish() const {
  return plan_->total_finish();
}

std::size_t Schedule::work() const {
  return plan_->insertions;
}

Plan Schedule::plan() const {
  return export_plan(*plan_);
}

}  // namespace weft::placement
