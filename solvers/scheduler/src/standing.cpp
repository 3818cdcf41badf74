#include "standing.hpp"

#include <algorithm>

#include <weft/scheduler/history.hpp>

namespace weft {

Standing scheduling::standing_of(const Model& model, JobPtr job, placement::Forecast forecast) {
  Span& span = forecast.span;
  for (const Commitment& one : job->commitments) {
    if (one.phase == Phase::done && !one.repair && one.action.valid()) {
      span = {std::min(span.start, one.start), std::max(span.finish, one.end)};
      std::ranges::copy_if(one.args, std::inserter(forecast.resources, forecast.resources.end()),
                           [&](ObjectId arg) { return model.is_resource(arg); });
    }
  }
  Standing standing;
  if (span.start.finite()) {
    standing.start = span.start;
    standing.finish =
        job->is_planned() || job->status == Status::completed ? std::optional{span.finish} : std::nullopt;
  }
  for (const ObjectId resource : forecast.resources) {
    standing.resources.push_back(model.name(resource));
  }
  standing.job = std::move(job);
  return standing;
}

Standing standing_of(const Model& model, JobPtr over) {
  return scheduling::standing_of(model, std::move(over), {});
}

}  // namespace weft
