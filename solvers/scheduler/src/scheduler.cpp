#include <algorithm>
#include <deque>
#include <utility>

#include <fmt/core.h>

#include <weft/scheduler/backstage.hpp>
#include <weft/scheduler/history.hpp>
#include <weft/scheduler/scheduler.hpp>

#include "appraiser.hpp"
#include "live.hpp"
#include "proposal.hpp"
#include "standing.hpp"

namespace weft {
namespace {

using scheduling::Live;

constexpr std::size_t jobs_remembered = 1000;
constexpr std::size_t most_events_to_catch_up = 256;

/// What has happened since an improvement copied the ledger.
struct Meanwhile {
  Tallies tallies;  ///< Of the copy.
  std::vector<Event> events;
  bool is_only_time = true;  ///< Nothing but the clock, starts and finishes.

  void add(std::span<const Event> more) {
    is_only_time = is_only_time && events.size() + more.size() <= most_events_to_catch_up &&
                   std::ranges::all_of(more, [](const Event& event) {
                     return std::holds_alternative<event::Clock>(event) ||
                            std::holds_alternative<event::Started>(event) ||
                            std::holds_alternative<event::Finished>(event);
                   });
    if (is_only_time) {
      events.insert(events.end(), more.begin(), more.end());
    }
  }
};

}  // namespace

struct Improvement::State {
  scheduling::Proposal proposal;
  std::shared_ptr<Meanwhile> meanwhile;  ///< Only the scheduler touches it.
  std::vector<JobPtr> jobs;
};

struct Scheduler::State {
  /// With its frame.
  Live& live() {
    if (offline) {
      in_service = std::make_unique<Live>(setting, std::move(*offline).hand_over());
      offline.reset();
      opening = true;
    }
    change([this] {
      in_service->prepare({});
      return true;
    });
    return *in_service;
  }

  /// Keeps what the operation did to the books if it returns true, and the journal agrees.
  template <class Operation>
  void change(const Operation& operation) {
    try {
      operation() ? keep(*in_service) : in_service->take_back(true);
    } catch (...) {
      in_service->take_back(false);
      throw;
    }
  }

  void keep(Live& changed) {
    // Until there is a journal to tell, what taking up a ledger has changed stays in the open books.
    if (!changed.books().has_changed() || (opening && !journal)) {
      return;
    }
    const Change made = changed.books().change();
    if (journal) {
      journal(made);
    }
    changed.books().keep();
    for (const JobPtr& job : made.jobs) {
      if (job->is_over() && std::ranges::find(over, job->number, &Job::number) == over.end()) {
        over.push_back(job);
      }
    }
    over.erase(over.begin(),
               over.end() - static_cast<std::ptrdiff_t>(std::min(over.size(), jobs_remembered)));
  }

  /// Before the first operation.
  Live& live_and_settled() {
    Live& current = live();
    if (std::exchange(opening, false)) {
      change([&] {
        for (const auto& [number, job] : current.ledger().jobs) {
          if (job->is_over()) {
            current.books().edit(number);
          }
        }
        return true;
      });
    }
    return current;
  }

  JobPtr find(std::string_view name) const {
    if (JobPtr job = in_service->find(name)) {
      return job;
    }
    const std::string folded = fold_case(name);
    const auto found = std::ranges::find_if(over, [&](const JobPtr& job) {
      return job->request.name.size() == name.size() && fold_case(job->request.name) == folded;
    });
    return found == over.end() ? nullptr : *found;
  }

  Answer submit(const Submission& submission, Live::Intent intent, const SearchOptions& options) {
    Live& current = live_and_settled();
    if (find(submission.name)) {
      throw InputError(fmt::format("there is a request named '{}' already", submission.name));
    }
    scheduling::Resolved resolved = current.check(submission);
    Answer answer;
    change([&] {
      answer = current.submit(std::move(resolved), intent, options);
      return !answer.refusal && intent == Live::Intent::submit;
    });
    return answer;
  }

  template <class Visit>
  void tell_improvements(const Visit& visit) {
    std::erase_if(watchers, std::mem_fn(&std::weak_ptr<Meanwhile>::expired));
    for (const std::weak_ptr<Meanwhile>& watcher : watchers) {
      if (const std::shared_ptr<Meanwhile> meanwhile = watcher.lock()) {
        visit(*meanwhile);
      }
    }
  }

  void outdate_improvements() {
    tell_improvements([](Meanwhile& meanwhile) { meanwhile.is_only_time = false; });
  }

  std::shared_ptr<Meanwhile> watch() {
    auto meanwhile = std::make_shared<Meanwhile>(in_service->ledger().tallies);
    watchers.emplace_back(meanwhile);
    return meanwhile;
  }

  std::shared_ptr<const scheduling::Setting> setting;
  std::optional<scheduling::Offline> offline;
  std::unique_ptr<Live> in_service;
  std::unique_ptr<scheduling::Appraiser> appraiser;
  bool opening = false;
  std::function<void(const Change&)> journal;
  std::deque<JobPtr> over;
  std::vector<std::weak_ptr<Meanwhile>> watchers;
};

Improvement::Improvement(std::unique_ptr<State> state) : state_(std::move(state)) {}
Improvement::Improvement(Improvement&& other) noexcept = default;
Improvement& Improvement::operator=(Improvement&& other) noexcept = default;
Improvement::~Improvement() = default;

bool Improvement::search(const SearchOptions& options) {
  state_->jobs.clear();
  if (!state_->proposal.search(options)) {
    return false;
  }
  state_->jobs = state_->proposal.candidate->books().change().jobs;
  state_->proposal.candidate->books().seal();
  return true;
}

std::span<const JobPtr> Improvement::jobs() const {
  return state_->jobs;
}

Scheduler::Scheduler(Model model, plugin::Plugins plugins) : state_(std::make_unique<State>()) {
  state_->setting = std::make_shared<const scheduling::Setting>(std::move(model), std::move(plugins));
  state_->offline.emplace(*state_->setting);
}

Scheduler::Scheduler(Model model, plugin::Plugins plugins, Ledger ledger)
    : state_(std::make_unique<State>()) {
  state_->setting = std::make_shared<const scheduling::Setting>(std::move(model), std::move(plugins));
  state_->in_service = std::make_unique<Live>(state_->setting, std::move(ledger));
  state_->opening = true;
  state_->live();
}

Scheduler::Scheduler(Scheduler&& other) noexcept = default;
Scheduler& Scheduler::operator=(Scheduler&& other) noexcept = default;
Scheduler::~Scheduler() = default;

const Model& Scheduler::model() const {
  return state_->offline ? state_->setting->model : state_->live().model();
}

Plan Scheduler::plan() const {
  if (!state_->offline) {
    return state_->live().plan();
  }
  return scheduling::validated(model(), state_->setting->plugins, state_->offline->plan());
}

void Scheduler::plan_all(const SearchOptions& options) {
  if (!state_->offline) {
    throw InputError("a scheduler that is live cannot plan afresh");
  }
  state_->offline->plan_all(options);
}

Progress Scheduler::improve(const SearchOptions& options) {
  if (state_->offline) {
    return state_->offline->improve(options);
  }
  if (Improvement improvement = begin_improvement(); improvement.search(options)) {
    adopt(improvement);
  }
  const placement::Frame& frame = state_->live().frame();
  return {sums_finishes(options.objective) ? frame.total_finish() : frame.makespan(), {}, 1};
}

Answer Scheduler::submit(const Submission& submission, const SearchOptions& options) {
  return state_->submit(submission, Live::Intent::submit, options);
}

Answer Scheduler::quote(const Submission& submission, const SearchOptions& options) {
  return state_->submit(submission, Live::Intent::quote, options);
}

std::optional<Rejection> Scheduler::cancel(std::string_view request, const SearchOptions& options) {
  Live& live = state_->live_and_settled();
  const JobPtr job = state_->find(request);
  if (!job) {
    return Rejection{Rejection::Kind::unknown, fmt::format("there is no request named '{}'", request)};
  }
  std::optional<Rejection> rejection;
  if (job->status == Status::completed || job->status == Status::failed) {
    rejection = {.cause =
                     fmt::format("request '{}' has {} already", job->request.name, name_of(job->status))};
  } else if (!job->has_ended()) {
    state_->change([&] { return !(rejection = live.cancel(job->number, options)); });
    state_->outdate_improvements();
  }
  return rejection;
}

std::optional<Rejection> Scheduler::report(std::span<const Event> events, const SearchOptions& options) {
  Live& live = state_->live_and_settled();
  live.check(events);
  std::optional<Rejection> rejection;
  state_->change([&] { return !(rejection = live.report(events, options)); });
  if (!rejection) {
    state_->tell_improvements([&](Meanwhile& meanwhile) { meanwhile.add(events); });
  }
  return rejection;
}

std::optional<Rejection> Scheduler::report(const Event& event, const SearchOptions& options) {
  return report(std::span{&event, 1}, options);
}

std::vector<Order> Scheduler::dispatch() {
  return state_->live().dispatch();
}

std::vector<Order> Scheduler::running() {
  const Live& live = state_->live();
  return live.orders(live.frame().running());
}

Time Scheduler::now() const {
  return state_->offline ? Time{} : state_->in_service->ledger().tallies.now;
}

std::optional<Standing> Scheduler::standing(std::string_view request) {
  const Live& live = state_->live();
  const JobPtr job = state_->find(request);
  if (!job) {
    return std::nullopt;
  }
  return job->is_over() ? standing_of(live.model(), job)
                        : scheduling::standing_of(live.model(), job, live.frame().forecast(job->number));
}

std::vector<Standing> Scheduler::standings() {
  const Live& live = state_->live();
  std::map<JobNumber, placement::Forecast> forecasts = live.frame().forecasts();
  std::vector<Standing> all;
  for (const auto& [number, job] : live.ledger().jobs) {
    all.push_back(scheduling::standing_of(live.model(), job, std::move(forecasts[number])));
  }
  return all;
}

const Ledger& Scheduler::ledger() {
  return state_->live().ledger();
}

void Scheduler::set_journal(std::function<void(const Change&)> journal) {
  state_->journal = std::move(journal);
  if (!state_->offline) {
    state_->live_and_settled();
  }
}

Improvement Scheduler::begin_improvement() {
  scheduling::Proposal proposal(state_->live_and_settled());
  return Improvement(std::make_unique<Improvement::State>(std::move(proposal), state_->watch()));
}

Adoption Scheduler::adopt(Improvement& improvement) {
  Live& live = state_->live_and_settled();
  auto& [proposal, meanwhile, jobs] = *improvement.state_;
  std::unique_ptr<Live> candidate = std::move(proposal.candidate);
  const Tallies& tallies = live.ledger().tallies;
  const std::vector<placement::Due> offered = live.frame().offered();
  if (candidate && meanwhile->is_only_time && meanwhile->tallies.jobs == tallies.jobs &&
      meanwhile->tallies.actions == tallies.actions && !candidate->report(meanwhile->events, {}) &&
      candidate->frame().offer(offered)) {
    state_->keep(*candidate);
    state_->in_service = std::move(candidate);
    state_->outdate_improvements();
    return Adoption::adopted;
  }
  proposal.copy(live);
  meanwhile = state_->watch();
  return Adoption::stale;
}

std::vector<Time> Backstage::appraise(Scheduler& scheduler, std::span<const Request* const> requests,
                                      const SearchOptions& options) {
  Scheduler::State& state = *scheduler.state_;
  if (!state.appraiser) {
    state.appraiser = std::make_unique<scheduling::Appraiser>(*state.setting);
  }
  return state.appraiser->appraise(requests, options);
}

std::size_t Backstage::network_size(Scheduler& scheduler) {
  return scheduler.state_->live().frame().network_size();
}

}  // namespace weft
