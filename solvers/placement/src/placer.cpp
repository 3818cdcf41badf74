#include "placer.hpp"

#include <algorithm>

#include <weft/htn/failure_log.hpp>

#include "diagnosis.hpp"
#include "openings.hpp"
#include "options.hpp"
#include "reopening.hpp"

namespace weft::placement {
namespace {

constexpr std::size_t patience_after_success = 64;

/// The search for one request's best place: in the plan as it stands, or in the plan reopened.
class Placer {
 public:
  Placer(PartialPlan& plan, RequestId request, const Settings& settings)
      : plan_(plan), request_(request), settings_(settings), pricing_(plan, request, settings.objective) {}

  htn::Restarts::Verdict try_as_it_stands() {
    Options options(plan_, request_, settings_, pricing_);
    const std::size_t overruns = plan_.overruns;
    best_ = options.find_best();
    ran_late_ = plan_.overruns > overruns;
    return options.verdict();
  }

  void try_reopened() {
    for (const Time from : find_openings(plan_, asked(), best_, settings_.objective)) {
      try_from(from);
    }
  }

  void try_reopened_if_late() {
    if (!best_ && ran_late_) {
      try_reopened();
    }
  }

  /// Where the plan is too long to compare ways of reopening it. Commits the first that works, the latest
  /// first.
  bool squeeze_in() {
    const std::vector<Time> openings = find_openings(plan_, asked(), {}, settings_.objective);
    return std::any_of(openings.rbegin(), openings.rend(), [this](Time from) {
      Checkpoint change(plan_.trail);
      const auto lifted = settings_.budget.stop.reached() ? std::nullopt : lift(plan_, from);
      if (!lifted || !try_and_commit() || !put_back(plan_, *lifted)) {
        return false;
      }
      change.keep();
      return true;
    });
  }

  /// Most domains allow none, so `patience` is spent on each failure, and restored by a success.
  void try_interleaved(std::size_t& patience) {
    for (const Time from : patience > 0 ? find_interleavings(plan_, asked()) : std::vector<Time>{}) {
      patience = try_from(from) && best_->interleaves ? patience_after_success
                                                      : std::max<std::size_t>(patience, 1) - 1;
    }
  }

  bool found() const { return best_.has_value(); }

  void commit() {
    Checkpoint change(plan_.trail);
    const std::vector<Step> lifted = reopen_from_ ? lift(plan_, *reopen_from_).value() : std::vector<Step>{};
    Options(plan_, request_, settings_, pricing_, lifted).commit(*best_);
    change.keep();
  }

 private:
  const Request& asked() const { return plan_.model().problem().requests[request_]; }

  bool try_and_commit() {
    Options options(plan_, request_, settings_, pricing_);
    const std::optional<Option> option = options.find_best();
    if (option) {
      options.commit(*option);
    }
    return option.has_value();
  }

  /// Returns whether that gave a better option.
  bool try_from(Time from) {
    if (best_ && plan_.steps.size() > long_tail &&
        plan_.steps.size() - first_affected(plan_, from).index() > long_tail) {
      return false;
    }
    const Checkpoint trial(plan_.trail);
    const std::optional<std::vector<Step>> lifted =
        settings_.budget.stop.reached() ? std::nullopt : lift(plan_, from);
    const std::optional<Cost> to_beat = best_ ? std::optional{best_->cost} : std::nullopt;
    std::optional<Option> option =
        lifted ? Options(plan_, request_, settings_, pricing_, *lifted).find_best(to_beat) : std::nullopt;
    if (!option) {
      return false;
    }
    best_ = std::move(option);
    reopen_from_ = from;
    return true;
  }

  PartialPlan& plan_;
  RequestId request_;
  const Settings& settings_;
  Pricing pricing_;
  std::optional<Option> best_;
  std::optional<Time> reopen_from_;
  bool ran_late_ = false;
};

/// For a request that can be served alone: what a short search beside the others runs into.
Refusal describe_crowding(PartialPlan& plan, RequestId request, Settings settings, bool is_long) {
  constexpr std::size_t steps_for_a_cause = 2000;
  FailureLog log;
  if (settings.diagnose && !is_long) {
    settings.budget.steps = steps_for_a_cause;
    FailureLog* const outer = std::exchange(plan.log, &log);
    Placer(plan, request, settings).try_as_it_stands();
    plan.log = outer;
  }
  const Time due = plan.model().problem().requests[request].due;
  return {request, false,
          "it can be served alone, but no room was found beside the other requests" +
              (due.finite() ? " by its due date, " + due.brief() : "") + log.summary()};
}

Refusal cut_short(RequestId request, const std::string& limit, const std::optional<Refusal>& alone) {
  return {request, false, alone ? limit + "; " + alone->cause : limit};
}

/// Reopens the plan as far as the settings allow, and commits the best option. Returns whether there was one.
bool settle(Placer& placer, PartialPlan& plan, const Settings& settings, bool is_long) {
  if (settings.reopening == Settings::Reopening::for_a_due_date) {
    placer.try_reopened_if_late();
  } else if (placer.found() || !is_long) {
    placer.try_reopened();
    placer.try_interleaved(plan.patience);
  } else if (settings.reopening == Settings::Reopening::freely && placer.squeeze_in()) {
    return true;
  }
  if (!placer.found()) {
    return false;
  }
  placer.commit();
  return true;
}

}  // namespace

std::optional<Refusal> place_request(PartialPlan& plan, RequestId request, const Settings& settings) {
  using Ending = htn::Restarts::Verdict;
  Settings attempt = settings;
  std::optional<Refusal> alone;
  for (bool first = true;; first = false) {
    Placer placer(plan, request, attempt);
    const Ending ending = placer.try_as_it_stands();
    if (!placer.found() && (ending == Ending::stopped || ending == Ending::out_of_memory)) {
      return cut_short(request, htn::describe(ending, attempt.budget), alone);
    }
    const bool is_long = plan.is_long_and_live();
    if (!placer.found() && settings.diagnose && (first || ending == Ending::impossible)) {
      alone = diagnose_alone(plan, request, attempt);
      if (alone && (alone->proved || is_long)) {
        return *alone;
      }
    }
    if (settle(placer, plan, settings, is_long)) {
      return std::nullopt;
    }
    if (!settings.persist || ending != Ending::out_of_steps) {
      return alone ? *alone : describe_crowding(plan, request, settings, is_long);
    }
    attempt.budget.steps *= 8;
    ++attempt.budget.seed;
  }
}

}  // namespace weft::placement
