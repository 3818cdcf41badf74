#include <algorithm>
#include <cmath>
#include <iterator>
#include <map>
#include <optional>
#include <utility>

#include <weft/core/error.hpp>
#include <weft/simulation/cell.hpp>

#include "customers.hpp"
#include "durations.hpp"
#include "observation.hpp"

namespace weft::simulation {
namespace {

/// A pause between two things that the cell does, in typical durations.
struct Pause {
  double least = 0;
  double most = 0;
};

constexpr Pause between_outages{30, 70};
constexpr Pause outage_length{4, 10};
constexpr Pause between_customers{0.5, 2};
constexpr Pause before_retry{0.2, 0.5};

/// How and when a running action will end.
struct Fate {
  Time time;
  bool fails = false;
};

const Options& checked(const Options& options) {
  for (const double share : {options.late_share, options.early_share, options.failure_share,
                             options.late_share + options.early_share}) {
    if (std::isnan(share) || share < 0 || share > 1) {
      throw InputError("the shares of a simulation, and the sum of late and early, must lie within 0 and 1");
    }
  }
  return options;
}

/// Copies, since a report replaces the jobs.
template <class Predicate>
std::vector<Commitment> commitments_where(const Ledger& ledger, Predicate wanted) {
  std::vector<Commitment> found;
  for (const auto& [number, job] : ledger.jobs) {
    std::ranges::copy_if(job->commitments, std::back_inserter(found), wanted);
  }
  return found;
}

}  // namespace

class Cell::State {
 public:
  State(const Model& model, const Options& options)
      : options_(checked(options)), typical_(median_duration(model)), random_(options.seed) {
    if (options.makes_up_requests) {
      customers_.emplace(model, random_.bits());
    }
  }

  Time typical() const { return typical_; }

  void run_until(Scheduler& scheduler, Time until, const SearchOptions& search) {
    scheduler_ = &scheduler;
    search_ = &search;
    if (!std::exchange(has_run_, true)) {
      take_over();
    }
    while (!search.stop.reached()) {
      look_after_blocked();
      draw_fates();
      end_actions();
      end_outages();
      begin_outage();
      receive_customer();
      if (start_actions()) {
        continue;  // One that takes no time ends at once.
      }
      if (scheduler.now() >= until || !tell(event::Clock{std::min(next_event(), until)})) {
        return;
      }
    }
  }

 private:
  bool tell(const Event& event) { return !scheduler_->report(event, *search_); }
  Time after(Pause pause) {
    return scheduler_->now() + stretched(typical_, pause.least, pause.most, random_);
  }

  void take_over() {
    for (const ObjectId resource : scheduler_->ledger().tallies.down) {
      recoveries_[resource] = after(outage_length);
    }
    next_outage_ = options_.outages ? after(between_outages) : Time::infinity();
    next_customer_ = customers_ ? scheduler_->now() : Time::infinity();
  }

  /// Failures that others have reported, or whose observation a restart has cut off.
  void look_after_blocked() {
    const auto blocks = [](const Commitment& commitment) { return !commitment.blocked.empty(); };
    for (const Commitment& failed : commitments_where(scheduler_->ledger(), blocks)) {
      observe(failed);
    }
  }

  void observe(const Commitment& failed) {
    const event::Observed observed = observe_targets(scheduler_->model(), failed);
    if (!observed.facts.empty()) {
      tell(observed);
    }
  }

  /// Also forgets the fates of actions that others have ended.
  void draw_fates() {
    std::map<ActionNumber, Fate> fates;
    for (const Order& order : scheduler_->running()) {
      const auto known = fates_.find(order.number);
      fates[order.number] = known != fates_.end() ? known->second : draw_fate(order);
    }
    fates_ = std::move(fates);
  }

  Fate draw_fate(const Order& order) {
    if (random_.fraction() < options_.failure_share) {
      // It takes some time even where the action takes none, so that tries cannot go on at one moment.
      const Time planned = order.duration > Time{} ? order.duration : typical_;
      return {order.start + stretched(planned, 0.2, 1, random_), true};
    }
    const double luck = random_.fraction();
    if (luck < options_.late_share) {
      return {order.start + stretched(order.duration, 1.05, 1.6, random_)};
    }
    if (luck < options_.late_share + options_.early_share) {
      return {order.start + stretched(order.duration, 0.7, 0.95, random_)};
    }
    return {order.start + order.duration};
  }

  void end_actions() {
    for (auto& [number, fate] : fates_) {
      if (fate.time <= scheduler_->now()) {
        const bool ended = fate.fails ? fail(number) : tell(event::Finished{number});
        // An end may have to wait for another one.
        fate.time = ended ? Time::infinity() : after(before_retry);
      }
    }
  }

  bool fail(ActionNumber number) {
    const std::vector<Commitment> doomed = commitments_where(
        scheduler_->ledger(), [&](const Commitment& commitment) { return commitment.number == number; });
    if (doomed.empty() || !tell(event::Failed{number})) {
      return false;
    }
    observe(doomed.front());
    return true;
  }

  void end_outages() {
    const std::set<ObjectId> down = scheduler_->ledger().tallies.down;
    std::erase_if(recoveries_, [&](const auto& recovery) { return !down.contains(recovery.first); });
    for (auto& [resource, time] : recoveries_) {
      if (time <= scheduler_->now()) {
        const bool is_up = tell(event::ResourceUp{scheduler_->model().name(resource)});
        time = is_up ? Time::infinity() : after(before_retry);
      }
    }
  }

  void begin_outage() {
    if (next_outage_ > scheduler_->now()) {
      return;
    }
    const std::vector<ObjectId> busy = busy_resources();
    if (busy.empty() || !scheduler_->ledger().tallies.down.empty()) {
      next_outage_ = after(outage_length);
      return;
    }
    const ObjectId resource = busy[random_.below(busy.size())];
    next_outage_ = after(between_outages);
    if (tell(event::ResourceDown{scheduler_->model().name(resource)})) {
      recoveries_[resource] = after(outage_length);
    }
  }

  std::vector<ObjectId> busy_resources() {
    const auto runs = [](const Commitment& commitment) { return commitment.phase == Phase::running; };
    std::vector<ObjectId> busy;
    for (const Commitment& running : commitments_where(scheduler_->ledger(), runs)) {
      std::ranges::copy_if(running.args, std::back_inserter(busy),
                           [&](ObjectId object) { return scheduler_->model().is_resource(object); });
    }
    return busy;
  }

  void receive_customer() {
    if (next_customer_ <= scheduler_->now()) {
      next_customer_ = after(between_customers);
      customers_->visit(*scheduler_, *search_);
    }
  }

  /// Returns whether any has started.
  bool start_actions() {
    bool any = false;
    for (const Order& order : scheduler_->dispatch()) {
      any = tell(event::Started{order.number}) || any;
    }
    return any;
  }

  Time next_event() {
    Time next = std::min(next_outage_, next_customer_);
    for (const auto& [number, fate] : fates_) {
      next = std::min(next, fate.time);
    }
    for (const auto& [resource, time] : recoveries_) {
      next = std::min(next, time);
    }
    const Time now = scheduler_->now();
    const Plan plan = scheduler_->plan();
    const auto waiting = std::ranges::upper_bound(plan.actions, now, {}, &PlannedAction::start);
    return waiting == plan.actions.end() ? next : std::min(next, waiting->start);
  }

  Options options_;
  Time typical_;
  Random random_;
  std::optional<Customers> customers_;
  std::map<ActionNumber, Fate> fates_;
  std::map<ObjectId, Time> recoveries_;
  Time next_outage_;
  Time next_customer_;
  bool has_run_ = false;
  /// Those of the run under way.
  Scheduler* scheduler_ = nullptr;
  const SearchOptions* search_ = nullptr;
};

Cell::Cell(const Model& model, const Options& options) : state_(std::make_unique<State>(model, options)) {}
Cell::Cell(Cell&& other) noexcept = default;
Cell& Cell::operator=(Cell&& other) noexcept = default;
Cell::~Cell() = default;

void Cell::run_until(Scheduler& scheduler, Time until, const SearchOptions& search) {
  state_->run_until(scheduler, std::min(until, Time::limit()), search);
}

Time Cell::typical_duration() const {
  return state_->typical();
}

}  // namespace weft::simulation
