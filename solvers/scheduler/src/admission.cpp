#include "admission.hpp"

#include <algorithm>
#include <numeric>

#include "batch.hpp"

namespace weft::scheduling {
namespace {

/// Steps put on the timelines, in the search for fewer victims and for an earlier offer.
constexpr std::size_t work_for_fewer = 250'000;
constexpr std::size_t work_for_an_offer = 60'000;
constexpr std::size_t most_offers = 5;
constexpr std::size_t most_suspects = 24;

/// Moves on to the next choice of as many indexes below `count`.
bool next_choice(std::vector<std::size_t>& chosen, std::size_t count) {
  for (std::size_t place = 0; place < chosen.size(); ++place) {
    if (++chosen[place] < (place + 1 < chosen.size() ? chosen[place + 1] : count)) {
      return true;
    }
    chosen[place] = place;
  }
  return false;
}

/// Fewer are better, and then less important ones.
std::pair<std::size_t, std::vector<int>> loss(const Ledger& ledger, const Jobs& jobs) {
  std::vector<int> priorities;
  for (const JobNumber job : jobs) {
    priorities.push_back(ledger.jobs.at(job)->request.priority);
  }
  std::ranges::sort(priorities, std::greater{});
  return {jobs.size(), priorities};
}

}  // namespace

std::vector<JobNumber> by_urgency(const Ledger& ledger, const Jobs& jobs) {
  std::vector<JobNumber> order(jobs.begin(), jobs.end());
  std::ranges::stable_sort(order, {}, [&](JobNumber number) {
    const Request& request = ledger.jobs.at(number)->request;
    return std::pair{-std::int64_t{request.priority}, request.due};
  });
  return order;
}

Admission::Admission(placement::Frame& frame, const Ledger& ledger, const SearchOptions& options)
    : frame_(frame), ledger_(ledger), settings_(settings_for(options)) {}

Jobs Admission::lesser_than(const Job& job) const {
  Jobs lesser;
  for (const auto& [number, other] : ledger_.jobs) {
    if (other->request.priority < job.request.priority && other->is_planned() && !other->has_begun() &&
        frame_.is_placed(number)) {
      lesser.insert(number);
    }
  }
  return lesser;
}

std::optional<Jobs> Admission::place_again(const Job& newcomer, const Jobs& lost) {
  Jobs left_out;
  for (const JobNumber number : by_urgency(ledger_, lost)) {
    const Job& job = *ledger_.jobs.at(number);
    placement::Settings quiet = settings_;
    quiet.diagnose = false;
    if (job.has_begun()) {
      return std::nullopt;
    }
    if (frame_.place(job, quiet)) {
      if (job.request.priority >= newcomer.request.priority) {
        return std::nullopt;
      }
      left_out.insert(number);
    }
  }
  return left_out;
}

/// Its place is after the jobs that matter as much, except those that are only waiting for their release.
std::optional<Jobs> Admission::overtake(const Job& job, Time to_beat) {
  const std::map<JobNumber, placement::Forecast> forecasts = frame_.forecasts();
  Time cut = -Time::infinity();
  for (const auto& [number, forecast] : forecasts) {
    const Request& other = ledger_.jobs.at(number)->request;
    const bool waits = forecast.span.start == other.release &&
                       other.release > std::max(ledger_.tallies.now, job.request.release);
    if (other.priority >= job.request.priority && !waits && !ledger_.jobs.at(number)->has_begun() &&
        forecast.span.start.finite()) {
      cut = std::max(cut, forecast.span.start);
    }
  }
  Jobs behind;
  for (const auto& [number, forecast] : forecasts) {
    if (forecast.span.start > cut && forecast.span.finish > job.request.release && !forecast.is_offered &&
        !ledger_.jobs.at(number)->has_begun()) {
      behind.insert(number);
    }
  }
  placement::Settings eager = settings_;
  eager.objective = Objective::earliest_finish;
  eager.diagnose = false;
  const std::optional<Jobs> lost =
      behind.empty() ? std::nullopt : frame_.place_ahead(job, eager, behind, to_beat);
  return lost ? place_again(job, *lost) : std::nullopt;
}

std::optional<Jobs> Admission::replace(const Job& job, const Jobs& victims) {
  placement::Settings quiet = settings_;
  quiet.diagnose = false;
  std::optional<Jobs> lost = frame_.withdraw(victims);
  if (!lost || frame_.place(job, quiet)) {
    return std::nullopt;
  }
  std::vector<JobPtr> jobs;
  std::ranges::transform(victims, std::back_inserter(jobs),
                         [this](JobNumber victim) { return ledger_.jobs.at(victim); });
  // Keeping their order is far quicker than a search for each.
  const std::optional<Jobs> homeless = victims.size() > most_suspects ? frame_.keep(jobs) : victims;
  if (!homeless) {
    return std::nullopt;
  }
  lost->insert(homeless->begin(), homeless->end());
  return place_again(job, *lost);
}

/// Tries sets of victims by size. Leaves the frame changed only where it finds a smaller loss.
std::optional<Jobs> Admission::find_fewer(const Job& job, const Jobs& lesser, const Jobs& known) {
  const std::map<JobNumber, placement::Forecast> forecasts = frame_.forecasts();
  const auto is_elsewhere = [&](JobNumber number) {
    const auto forecast = forecasts.find(number);
    return forecast == forecasts.end() || forecast->second.span.start >= job.request.due ||
           forecast->second.span.finish <= job.request.release;
  };
  std::vector<JobNumber> suspects(lesser.rbegin(), lesser.rend());
  std::ranges::stable_sort(suspects, {},
                           [&](JobNumber number) { return !known.contains(number) && is_elsewhere(number); });
  suspects.resize(std::min(suspects.size(), most_suspects));
  std::ranges::stable_sort(suspects, {},
                           [&](JobNumber number) { return ledger_.jobs.at(number)->request.priority; });

  const std::size_t until = frame_.work() + work_for_fewer;
  const auto may_go_on = [&] {
    return frame_.work() + frame_.size() < until && !settings_.budget.stop.reached();
  };
  for (std::size_t size = 1; size <= std::min(known.size(), suspects.size()) && may_go_on(); ++size) {
    std::vector<std::size_t> chosen(size);
    std::iota(chosen.begin(), chosen.end(), 0);
    do {
      Jobs victims;
      std::ranges::transform(chosen, std::inserter(victims, victims.end()),
                             [&](std::size_t index) { return suspects[index]; });
      Checkpoint trial(frame_.trail());
      std::optional<Jobs> lost =
          loss(ledger_, victims) < loss(ledger_, known) ? replace(job, victims) : std::nullopt;
      if (lost && loss(ledger_, *lost) < loss(ledger_, known)) {
        trial.keep();
        return lost;
      }
    } while (next_choice(chosen, suspects.size()) && may_go_on());
  }
  return std::nullopt;
}

/// `by_overtaking` is what going ahead of the lesser jobs would cost, if that works at all.
std::optional<Jobs> Admission::displace(const Job& job, const Jobs& lesser,
                                        const std::optional<Jobs>& by_overtaking) {
  std::optional<Jobs> known = by_overtaking;
  if (!known) {
    Checkpoint trial(frame_.trail());
    known = replace(job, lesser);
    if (known && known->empty()) {
      trial.keep();
    }
    if (!known || known->empty()) {
      return known;
    }
  }
  if (std::optional<Jobs> fewer = find_fewer(job, lesser, *known)) {
    return fewer;
  }
  return by_overtaking ? overtake(job, Time::infinity()) : replace(job, lesser);
}

Admitted Admission::admit(const Job& job, Force force) {
  const Jobs lesser = force == Force::none ? Jobs{} : lesser_than(job);
  if (lesser.empty()) {
    return {frame_.place(job, settings_)};
  }
  Checkpoint trial(frame_.trail());
  placement::Settings as_it_stands = settings_;
  as_it_stands.reopening = placement::Settings::Reopening::unless_long;
  std::optional<Refusal> refusal = frame_.place(job, as_it_stands);
  if (refusal && refusal->proved) {
    return {refusal};
  }
  const Time plain_finish = refusal ? Time::infinity() : frame_.finish_of(job.number);
  trial.undo();

  std::optional<Jobs> lost = overtake(job, plain_finish);
  if (lost != Jobs{}) {
    trial.undo();
    refusal = frame_.place(job, settings_);
    if (refusal && force != Force::displace) {
      return {refusal};
    }
    lost = refusal ? displace(job, lesser, lost) : Jobs{};
  }
  if (!lost) {
    return {refusal};
  }
  trial.keep();
  return {.displaced = *std::move(lost)};
}

std::optional<Time> Admission::finish_if_due(const Job& job, Time due, Objective objective, Force force) {
  settings_.objective = objective;
  settings_.diagnose = false;
  frame_.set_due(job.number, due);
  const Checkpoint trial(frame_.trail());
  return admit(job, force).refusal ? std::nullopt : std::optional{frame_.finish_of(job.number)};
}

std::optional<Time> Admission::offer(const Job& job) {
  const Objective asked = settings_.objective;
  const std::optional<Time> harmless = offer(job, asked, Force::overtake);
  return harmless || lesser_than(job).empty() ? harmless : offer(job, asked, Force::displace);
}

std::optional<Time> Admission::offer(const Job& job, Objective asked, Force force) {
  const std::size_t until = frame_.work() + work_for_an_offer;
  std::vector<Time> finishes;
  for (Time due = Time::infinity(); due > job.request.due && finishes.size() < most_offers &&
                                    (finishes.empty() || frame_.work() + frame_.size() < until);
       due = finishes.back() - Time::ticks(1)) {
    const std::optional<Time> finish = finish_if_due(job, due, Objective::earliest_finish, force);
    if (!finish) {
      break;
    }
    finishes.push_back(*finish);
  }
  // The search depends on the due date, so an offer is made only once it has been tried as one.
  const auto holds = std::find_if(finishes.rbegin(), finishes.rend(), [&](Time finish) {
    return finish_if_due(job, finish, asked, force).has_value();
  });
  frame_.set_due(job.number, job.request.due);
  return holds == finishes.rend() ? std::nullopt : std::optional{*holds};
}

}  // namespace weft::scheduling
