#include "twin.hpp"

#include <algorithm>
#include <utility>

#include <weft/core/source.hpp>
#include <weft/formats/plan_file.hpp>
#include <weft/hddl_ext/reader.hpp>

namespace weft::popf {
namespace {

ActionId action_named(const Model& model, std::string_view name) {
  return model.domain().tasks[model.find_task(name)].action;
}

Model read_twin(TwinText text) {
  // The reader takes no problem without a task network.
  text.problem.insert(text.problem.rfind(')'), "(:htn :subtasks (and))");
  return hddl::read(make_source("twin domain", text.domain), make_source("twin problem", text.problem)).model;
}

}  // namespace

Twin::Twin(Model original)
    : original_(std::move(original)),
      cell_(read_rail_cell(original_)),
      text_(write_twin(original_, cell_)),
      model_(read_twin(text_)) {}

Plan Twin::translate_back(const Plan& for_twin) const {
  Plan plan{.has_tree = false};
  for (const PlannedAction& step : for_twin.actions) {
    const auto arg = [&](std::size_t index) { return original_.find_object(model_.name(step.args[index])); };
    if (step.action == action_named(model_, "move")) {
      plan.actions.add({cell_.move.action, {arg(0), arg(2)}, step.start, step.duration});
      continue;
    }
    // The durations still add up to the printed one, so that the validator sees if that is wrong.
    const Time outward = step.duration - cell_.go_home.duration;
    if (step.action == action_named(model_, "pick")) {
      plan.actions.add({cell_.grasp.action, {arg(0), arg(1)}, step.start, outward});
    } else {
      plan.actions.add({cell_.release.action, {arg(0), arg(1), arg(2)}, step.start, outward});
    }
    plan.actions.add({cell_.go_home.action, {arg(0)}, step.start + outward, cell_.go_home.duration});
  }
  std::ranges::stable_sort(plan.actions, {}, &PlannedAction::start);
  return plan;
}

std::string Twin::rewrite(const Plan& plan) const {
  const Plan parted = formats::read_plan(
      original_, make_source("plan", formats::write_plan(original_, plan, formats::Format::popf)));
  const auto twin = [&](ObjectId object) { return model_.find_object(original_.name(object)); };
  std::map<ObjectId, ObjectId> blocks = cell_.starts;
  Plan rewritten;
  for (const PlannedAction& step : parted.actions) {
    const ObjectId arm = step.args[0];
    if (step.action == cell_.move.action) {
      const ObjectId from = std::exchange(blocks[arm], step.args[1]);
      rewritten.actions.add({action_named(model_, "move"),
                             {twin(arm), twin(from), twin(step.args[1])},
                             step.start,
                             step.duration});
    } else if (step.action == cell_.grasp.action || step.action == cell_.release.action) {
      const bool picks = step.action == cell_.grasp.action;
      const RailCell::Job& job = cell_.jobs.at(step.args[1]);
      const ObjectId window = model_.find_object(original_.problem().requests[job.window].name);
      rewritten.actions.add({action_named(model_, picks ? "pick" : "drop"),
                             {twin(arm), twin(step.args[1]), twin(picks ? job.source : step.args[2]),
                              twin(blocks[arm]), window},
                             step.start,
                             step.duration + cell_.go_home.duration});
    }
  }
  return formats::write_plan(model_, rewritten, formats::Format::text);
}

}  // namespace weft::popf
