#include "recorded_cell.hpp"

#include <algorithm>

#include <weft/core/source.hpp>
#include <weft/rail/rail.hpp>

#include "support/models.hpp"
#include "support/paths.hpp"

namespace weft::test {

Model example_model(const std::string& name) {
  const std::filesystem::path folder = source_dir() / "examples" / name;
  return read_model(read_source(folder / "domain.hddl")->text, read_source(folder / "problem.hddl")->text);
}

RecordedCell::RecordedCell(Model given, const simulation::Options& options)
    : model(std::move(given)), scheduler(model, {rail::make_plugin()}), cell(model, options) {
  scheduler.plan_all();
  jobs = scheduler.ledger().jobs;
  start_recording();
}

void RecordedCell::restart(const simulation::Options& options) {
  scheduler = Scheduler(model, {rail::make_plugin()}, scheduler.ledger());
  cell = simulation::Cell(model, options);
  start_recording();
}

void RecordedCell::start_recording() {
  scheduler.set_journal([this](const Change& change) {
    for (const JobPtr& job : change.jobs) {
      jobs[job->number] = job;
    }
    const bool is_down = !change.tallies.down.empty();
    outages += is_down && !was_down_ ? 1U : 0U;
    was_down_ = is_down;
  });
}

std::size_t RecordedCell::count(Status status) const {
  return static_cast<std::size_t>(
      std::ranges::count(jobs, status, [](const auto& entry) { return entry.second->status; }));
}

std::vector<Commitment> RecordedCell::actions(Phase phase) const {
  std::vector<Commitment> found;
  for (const auto& [number, job] : jobs) {
    std::ranges::copy_if(job->commitments, std::back_inserter(found),
                         [&](const Commitment& commitment) { return commitment.phase == phase; });
  }
  return found;
}

}  // namespace weft::test
