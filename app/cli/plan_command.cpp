#include <fmt/core.h>

#include "commands.hpp"
#include "inputs.hpp"
#include "plan_output.hpp"
#include "progress_line.hpp"

namespace weft::cli {
namespace {

Progress search(Scheduler& scheduler, SearchOptions options) {
  const ProgressLine line;
  options.on_progress = [&](const Progress& progress) {
    line.show(fmt::format("improving, {:.0f}%: {}", 100 * progress.share_done,
                          describe(progress, options.objective)));
  };
  line.show("searching for a first plan");
  scheduler.plan_all(options);
  return scheduler.improve(options);
}

}  // namespace

Exit run(const PlanCommand& command) {
  const PlanOutput output(command);
  Scheduler scheduler(load_model(command.domain, command.problem), bundled_plugins());
  const Progress progress = search(scheduler, output.search_options());
  return output.finish(scheduler.model(), scheduler.plan(),
                       progress.value.finite() ? describe(progress, command.search.objective) : "");
}

}  // namespace weft::cli
