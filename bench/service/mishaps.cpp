#include <set>

#include <fmt/core.h>

#include <weft/formats/plan_file.hpp>
#include <weft/rail/rail.hpp>
#include <weft/simulation/cell.hpp>
#include <weft/store/store.hpp>

#include "trials.hpp"

namespace weft::trials {
namespace {

constexpr Rail mishap_rail{.blocks = 12, .arms = 3};
constexpr std::size_t most_jobs = 12;
constexpr std::size_t steps_between_reloads = 20;

std::string plan_text(const Scheduler& scheduler) {
  return formats::write_plan(scheduler.model(), scheduler.plan(), formats::Format::text);
}

class MishapTrial {
 public:
  explicit MishapTrial(std::uint64_t seed)
      : cell_(model_, {.seed = seed, .makes_up_requests = false}),
        workload_(mishap_rail, seed),
        random_(seed) {
    store_.create(scheduler_.ledger());
    scheduler_.set_journal([this](const Change& change) {
      store_.write(change);
      count(change);
    });
  }

  void step() {
    const std::size_t draw = random_.below(100);
    if (draw < 15 && scheduler_.ledger().jobs.size() < most_jobs) {
      submit();
    } else if (draw >= 98) {
      cancel();
    } else {
      cell_.run_until(scheduler_, scheduler_.now() + some_units(15));
    }
    try {
      scheduler_.plan();  // It runs the validator.
    } catch (const Fault&) {
      ++result_.invalid;
    }
    if (++result_.steps % steps_between_reloads == 0) {
      ++result_.reloads;
      const Scheduler reloaded{model_, plugins_, store_.load().value()};
      result_.changed_plans += plan_text(reloaded) == plan_text(scheduler_) ? 0U : 1U;
    }
  }

  const Mishaps& result() const { return result_; }

 private:
  Time some_units(std::size_t most) {
    return Time::units(static_cast<std::int64_t>(1 + random_.below(most)));
  }

  void submit() {
    Submission submission = workload_.with_new_item(fmt::format("r{}", result_.steps));
    submission.priority = static_cast<int>(random_.below(3));
    if (random_.below(2) == 0) {
      submission.due = scheduler_.now() + some_units(3000);
    }
    result_.submissions += scheduler_.submit(submission).refusal ? 0U : 1U;
  }

  void cancel() {
    const std::vector<Standing> standings = scheduler_.standings();
    if (!standings.empty()) {
      const JobPtr job = standings[random_.below(standings.size())].job;
      result_.cancellations += scheduler_.cancel(job->request.name) ? 0U : 1U;
    }
  }

  void count(const Change& change) {
    result_.outages += change.tallies.down.size() > down_ ? 1U : 0U;
    down_ = change.tallies.down.size();
    for (const JobPtr& job : change.jobs) {
      for (const Commitment& action : job->commitments) {
        if (action.phase >= Phase::done && past_.insert(action.number).second) {
          result_.failures += action.phase == Phase::failed ? 1U : 0U;
          result_.delays += action.end - action.start > action.shortest ? 1U : 0U;
        }
      }
    }
  }

  Model model_ = mishap_rail.model();
  plugin::Plugins plugins_{rail::make_plugin()};
  store::Store store_{{}, model_};
  Scheduler scheduler_{model_, plugins_};
  simulation::Cell cell_;
  Workload workload_;
  Random random_;
  std::set<ActionNumber> past_;
  std::size_t down_ = 0;
  Mishaps result_;
};

}  // namespace

Mishaps suffer_mishaps(std::size_t steps, std::uint64_t seed) {
  MishapTrial trial{seed};
  while (trial.result().steps < steps) {
    trial.step();
  }
  return trial.result();
}

}  // namespace weft::trials
