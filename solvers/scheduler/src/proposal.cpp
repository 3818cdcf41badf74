#include "proposal.hpp"

#include <algorithm>
#include <ranges>

#include <weft/improve/improver.hpp>

#include "handover.hpp"

namespace weft::scheduling {
namespace {

/// Later jobs wait for their turn: the plan will have changed by then, and a small search lands sooner.
constexpr std::size_t most_jobs = 256;

/// The jobs that name a resource which a later one names too, such as an item that is to be moved twice.
Jobs with_successors(const Model& model, const Ledger& ledger, std::span<const JobPtr> by_start) {
  std::map<ObjectId, JobNumber> last_to_name;
  Jobs jobs;
  const auto& own = model.problem().objects;
  for (const JobPtr& job : by_start) {
    for (const Subtask& subtask : job->request.network.subtasks) {
      for (const ObjectId object :
           subtask.args | std::views::transform([](const Term& arg) { return arg.constant.object(); })) {
        if (!object.valid() ||
            !model.is_a(object.index() < own.size() ? own[object].type
                                                    : ledger.objects[object.index() - own.size()].type,
                        Domain::resource_type)) {
          continue;
        }
        if (const JobNumber earlier = std::exchange(last_to_name[object], job->number);
            earlier != job->number) {
          jobs.insert(earlier);
        }
      }
    }
  }
  return jobs;
}

void count_time_from(Time origin, Problem& problem) {
  const auto shift = [&](Time& time) { time = time.finite() ? std::max(time - origin, Time{}) : time; };
  for (Request& request : problem.requests) {
    shift(request.release);
    shift(request.due);
  }
  for (TimedFact& timed : problem.timed_facts) {
    shift(timed.time);
  }
}

}  // namespace

void Proposal::copy(Live& live) {
  candidate.reset();
  setting_ = live.setting();
  ledger_ = live.ledger();
  ready_ = live.frame().ready();
  forecasts_ = live.frame().forecasts();
  makespan_ = live.frame().makespan();
  total_finish_ = live.frame().total_finish();
}

/// The jobs of the commonest priority are free to move. More important ones go first, and the others last.
Proposal::Lineup Proposal::line_up() const {
  std::vector<JobPtr> by_start;
  std::map<int, std::size_t> counts;
  for (const auto& [number, job] : ledger_.jobs) {
    if (job->is_planned()) {
      by_start.push_back(job);
      ++counts[job->request.priority];
    }
  }
  std::ranges::stable_sort(by_start, {}, [&](const JobPtr& job) {
    const auto forecast = forecasts_.find(job->number);
    return forecast == forecasts_.end() ? Time{} : forecast->second.span.start;
  });
  Jobs fixed = with_successors(setting_->model, ledger_, by_start);
  for (const placement::Due& due : ready_) {
    if (!std::ranges::find(ledger_.jobs.at(due.job)->commitments, due.number, &Commitment::number)->repair) {
      fixed.insert(due.job);
    }
  }
  const auto commonest = std::ranges::max_element(counts, {}, [](const auto& count) { return count.second; });
  Lineup lineup;
  for (const JobPtr& job : by_start) {
    const bool has_past = std::ranges::any_of(job->commitments, [](const Commitment& one) {
      return one.leaf.valid() && one.phase != Phase::planned;
    });
    if (has_past || job->has_begun() || fixed.contains(job->number) ||
        job->request.priority > commonest->first) {
      lineup.first.push_back(job);
    } else {
      const bool is_free = job->request.priority == commonest->first &&
                           (found_ ? found_->contains(job->number) : lineup.free.size() < most_jobs);
      (is_free ? lineup.free : lineup.last).push_back(job);
    }
  }
  return lineup;
}

std::unique_ptr<Live> Proposal::lay_out(std::span<const JobPtr> first) const {
  auto live = std::make_unique<Live>(setting_, ledger_);
  live->clear_frame();
  return live->frame().pin(ledger_, ready_) && live->frame().keep(first) == Jobs{} ? std::move(live)
                                                                                   : nullptr;
}

void Proposal::find_order(const SearchOptions& options) {
  const Lineup lineup = line_up();
  found_.emplace();
  const std::unique_ptr<Live> base = lineup.free.empty() ? nullptr : lay_out(lineup.first);
  if (!base) {
    return;
  }
  Problem problem = base->frame().sequel();
  const auto next = forecasts_.find(lineup.free.front()->number);
  const Time next_start = next != forecasts_.end() ? next->second.span.start : Time::infinity();
  count_time_from(std::max(std::min(base->frame().makespan(), next_start), ledger_.tallies.now), problem);
  std::vector<RequestId> requests;
  std::size_t size = 0;
  for (const JobPtr& job : lineup.free) {
    requests.push_back(base->frame().request_of(job->number));
    size += job->commitments.size();
  }
  const Model model(setting_->model.domain(), std::move(problem));
  const improve::Improvement best =
      improve::improve({model, setting_->plugins, requests, size, settings_for(options), options.effort,
                        options.threads, options.on_progress},
                       Time::infinity());
  if (!best.schedule) {
    return;
  }
  const Ledger placed = ledger_of(std::move(*best.schedule), model);
  for (std::size_t index = 0; index < requests.size(); ++index) {
    Job job = *placed.jobs.at(JobNumber{requests[index].index() + 1});
    job.number = lineup.free[index]->number;
    found_->emplace(lineup.free[index]->number, std::make_shared<const Job>(std::move(job)));
  }
}

bool Proposal::search(const SearchOptions& options) {
  candidate.reset();
  if (options.objective == Objective::least_disruption || options.effort <= 0) {
    return false;
  }
  if (!found_) {
    find_order(options);
  }
  Lineup lineup = line_up();
  std::unique_ptr<Live> live = lineup.free.empty() ? nullptr : lay_out(lineup.first);
  if (!live) {
    return false;
  }
  for (JobPtr& job : lineup.free) {
    job = found_->at(job->number);
    live->books().edit(job->number).tree = job->tree;
  }
  placement::Frame& frame = live->frame();
  if (frame.keep(lineup.free) != Jobs{} || frame.keep(lineup.last) != Jobs{}) {
    return false;
  }
  const auto merit = [&](Time makespan, Time total_finish) {
    return sums_finishes(options.objective) ? Merit{total_finish, makespan} : Merit{makespan, total_finish};
  };
  if (merit(frame.makespan(), frame.total_finish()) >= merit(makespan_, total_finish_)) {
    return false;
  }
  frame.record(live->books());
  live->revive(Live::Zeal::full, options);
  live->plan();
  candidate = std::move(live);
  return true;
}

}  // namespace weft::scheduling
