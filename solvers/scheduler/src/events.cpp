// What a live scheduler does with each kind of event.

#include <algorithm>

#include <fmt/core.h>

#include <weft/core/describe.hpp>

#include "live.hpp"
#include "names.hpp"
#include "safe_points.hpp"

namespace weft::scheduling {
namespace {

/// A new frame costs about as much as this many events.
constexpr std::size_t least_steps_to_shed = 2048;

}  // namespace

class Live::Reporter {
 public:
  using Verdict = std::optional<Rejection>;

  Reporter(Live& live, const SearchOptions& options) : live_(live), books_(live.books_), options_(options) {}
  Reporter(const Reporter&) = delete;
  Reporter& operator=(const Reporter&) = delete;
  ~Reporter() { live_.starting_.clear(); }

  Verdict take(std::span<const Event> events) {
    for (; !events.empty(); events = events.subspan(1)) {
      later_ = events.subspan(1);
      if (Verdict verdict = std::visit(*this, events.front())) {
        return verdict;
      }
    }
    finish();
    return std::nullopt;
  }

  Verdict operator()(const event::Clock& clock) {
    const Time now = books_.tallies().now;

    if (clock.time < now) {
      return Rejection{.cause = fmt::format("the clock is at {}, and cannot go back to {}", now.brief(),
                                            clock.time.brief())};
    }
    if (clock.time > now && !frame().advance(clock.time, books_)) {
      note_starts();
      for (const auto& [time, fact] :
           placement::timed_facts_to_come(live_.setting_->model.problem(), books_.tallies())) {
        if (time < clock.time) {
          books_.set(fact);
          ++books_.tallies().timed_facts;
        }
      }
      is_stale_ = true;
    }
    return std::nullopt;
  }

  Verdict operator()(const event::Started& started) {
    const auto [job, action] = find(started.action);
    if (action == nullptr || action->phase == Phase::failed) {
      return missing(started.action, action);
    }
    if (action->phase != Phase::planned) {
      return action->phase == Phase::running ? Verdict{} : conflict(*action, "has finished already");
    }
    const std::optional<placement::Due> due = frame().ready(started.action);
    if (!due) {
      const Time earliest = frame().earliest_start(started.action);
      return conflict(*action, earliest > books_.tallies().now
                                   ? "cannot start before " + earliest.brief()
                                   : "cannot start yet: it waits for another action");
    }
    live_.validate_for({&*due, 1});
    frame().start(started.action, books_);
    Job& owner = books_.edit(job);
    owner.status = owner.status == Status::queued ? Status::underway : owner.status;
    return std::nullopt;
  }

  Verdict operator()(const event::Finished& finished) {
    const auto [job, action] = find(finished.action);
    if (action == nullptr || action->phase == Phase::failed) {
      return missing(finished.action, action);
    }
    if (action->phase != Phase::running) {
      return action->phase == Phase::done ? Verdict{} : conflict(*action, "has not started");
    }
    zeal_ = books_.tallies().now < action->start + action->shortest ? std::max(zeal_, Zeal::brief) : zeal_;
    is_stale_ = !frame().finish(finished.action, books_);
    return std::nullopt;
  }

  Verdict operator()(const event::Failed& failed) {
    const auto [job, action] = find(failed.action);
    if (action == nullptr || action->phase >= Phase::done) {
      return action != nullptr && action->phase == Phase::failed ? Verdict{} : missing(failed.action, action);
    }
    if (Verdict verdict = (*this)(event::Started{failed.action})) {
      return verdict;
    }
    std::vector<ObjectId> taken = frame().taken_by(failed.action);
    Job& owner = books_.edit(job);
    Commitment& attempt = *placement::find(owner, failed.action);
    take_back_start(attempt);
    Commitment retry = attempt;
    attempt.phase = Phase::failed;
    attempt.end = books_.tallies().now;
    attempt.leaf = {};
    attempt.blocked = std::move(taken);
    if (owner.is_planned() && (retry.leaf.valid() || retry.repair)) {
      retry.number = ActionNumber{++books_.tallies().actions};
      retry.phase = Phase::planned;
      retry.start = attempt.end;
      retry.end = retry.start + retry.shortest;
      retry.start_rank = 0;  // It had started, so nothing was left before it.
      owner.commitments.push_back(std::move(retry));
    }
    is_stale_ = true;
    return std::nullopt;
  }

  Verdict operator()(const event::ResourceDown& down) {
    is_stale_ =
        books_.tallies().down.insert(resolve_resource(live_.model(), down.resource)).second || is_stale_;
    return std::nullopt;
  }

  Verdict operator()(const event::ResourceUp& up) {
    const ObjectId resource = resolve_resource(live_.model(), up.resource);
    if (books_.tallies().down.erase(resource) > 0) {
      take_heart();
      return std::nullopt;
    }
    for (const auto& [number, job] : books_.ledger().jobs) {
      for (const Commitment& one : job->commitments) {
        if (std::ranges::count(one.blocked, resource) > 0) {
          return conflict(
              one, fmt::format("has failed, and holds {} until an observation says where it has stopped",
                               up.resource));
        }
      }
    }
    return std::nullopt;
  }

  Verdict operator()(const event::Observed& observed) {
    for (const Fact& fact : resolve(live_.model(), observed.facts)) {
      if (unblock(fact) || is_stale_ || live_.frame_->value_of(fact) != fact.value) {
        books_.set(fact);
        take_heart();
      }
    }
    return std::nullopt;
  }

  /// Events that change the situation share one replanning, so that a failure and what was observed after it
  /// are taken together.
  void settle() {
    if (std::exchange(is_stale_, false)) {
      live_.refit(options_);
      zeal_ = std::max(zeal_, Zeal::brief);
    }
    live_.frame_->run_unattended(books_);
    zeal_ = std::max(zeal_, live_.conclude(options_));
  }

  void finish() {
    settle();
    live_.revive(zeal_, options_);
    settle();
    placement::Frame& frame = *live_.frame_;
    const std::size_t finished = frame.finished_steps();
    if (finished >
        std::max({least_steps_to_shed, frame.size() / 2, frame.model().problem().objects.size() / 16})) {
      const std::vector<placement::Due> offered = frame.offered();
      live_.refit(options_);
      live_.frame_->offer(offered);
    }
  }

 private:
  struct Found {
    JobNumber job{};
    const Commitment* action = nullptr;
  };

  placement::Frame& frame() {
    settle();
    return *live_.frame_;
  }

  /// A cell starts a little after it is told to, and the start is then a fact, whatever the due date.
  void note_starts() {
    for (const Event& event : later_) {
      const auto* started = std::get_if<event::Started>(&event);
      if (started == nullptr) {
        return;
      }
      if (const auto [job, action] = look_up(started->action);
          action != nullptr && action->phase == Phase::planned && live_.frame_->ready(started->action)) {
        live_.starting_.insert(job);
      }
    }
  }

  Found find(ActionNumber number) {
    settle();
    return look_up(number);
  }

  Found look_up(ActionNumber number) const {
    for (const auto& [job_number, job] : books_.ledger().jobs) {
      if (const auto found = std::ranges::find(job->commitments, number, &Commitment::number);
          found != job->commitments.end() && found->action.valid()) {
        return {job_number, &*found};
      }
    }
    return {};
  }

  Rejection conflict(const Commitment& action, std::string_view what) const {
    const Model& model = live_.model();
    return {.cause = fmt::format(
                "action {}, {}, {}", static_cast<std::uint64_t>(action.number),
                describe_call(model, model.domain().actions[action.action].name, action.args), what)};
  }

  Rejection missing(ActionNumber number, const Commitment* past) const {
    if (past != nullptr) {
      return conflict(*past, past->phase == Phase::failed ? "has failed" : "has finished already");
    }
    const auto value = static_cast<std::uint64_t>(number);
    if (value == 0 || value > books_.tallies().actions) {
      return {Rejection::Kind::unknown, fmt::format("there is no action {}", value)};
    }
    return {.cause =
                fmt::format("action {} is no longer in the plan: it is over, or has been replaced", value)};
  }

  /// Unless an observation says otherwise, an action that fails has changed nothing.
  void take_back_start(Commitment& attempt) {
    const Action& action = live_.model().domain().actions[attempt.action];
    for (Fact& fact : std::exchange(attempt.replaced, {})) {
      if (placement::adds_at_start(action, fact.fluent)) {
        fact.value = Value::of(live_.frame_->value_of(fact).number() + fact.value.number());
      }
      books_.set(fact);
    }
  }

  /// Frees what a failed action blocks, if the fact tells what became of it.
  bool unblock(const Fact& fact) {
    const auto is_settled = [&](const Commitment& one) {
      return !one.blocked.empty() &&
             std::ranges::any_of(targets_of(live_.model(), one), [&](const Ledger::Cell& cell) {
               return cell.fluent == fact.fluent && cell.args == fact.args && !fact.value.is_number();
             });
    };
    bool any = false;
    for (const auto& [number, job] : books_.ledger().jobs) {
      if (std::ranges::any_of(job->commitments, is_settled)) {
        for (Commitment& one : books_.edit(number).commitments) {
          one.blocked.resize(is_settled(one) ? 0 : one.blocked.size());
        }
        any = true;
      }
    }
    return any;
  }

  /// Something is better than it was, or may be. Jobs that were held up half way get the first try.
  void take_heart() {
    live_.resume_suspended();
    is_stale_ = true;
    zeal_ = Zeal::full;
  }

  Live& live_;
  placement::Books& books_;
  const SearchOptions& options_;
  std::span<const Event> later_;
  bool is_stale_ = false;
  Zeal zeal_ = Zeal::none;
};

void Live::check(std::span<const Event> events) const {
  for (const Event& event : events) {
    if (const auto* clock = std::get_if<event::Clock>(&event);
        clock != nullptr && clock->time > Time::limit()) {
      throw InputError("the time is beyond 10^12, the limit");
    }
    if (const auto* down = std::get_if<event::ResourceDown>(&event)) {
      resolve_resource(model(), down->resource);
    } else if (const auto* up = std::get_if<event::ResourceUp>(&event)) {
      resolve_resource(model(), up->resource);
    } else if (const auto* observed = std::get_if<event::Observed>(&event)) {
      resolve(model(), observed->facts);
    }
  }
}

std::optional<Rejection> Live::report(std::span<const Event> events, const SearchOptions& options) {
  try {
    return Reporter(*this, options).take(events);
  } catch (const Contradiction& contradiction) {
    return Rejection{.cause = contradiction.diagnostic().message};
  }
}

}  // namespace weft::scheduling
