#include "batch.hpp"

#include <algorithm>
#include <tuple>
#include <unordered_map>

#include <weft/core/random.hpp>
#include <weft/improve/improver.hpp>

namespace weft::scheduling {
namespace {

constexpr std::size_t many_requests = 64;
constexpr std::size_t first_round_steps = 10'000;
/// Later rounds take the requests in a random order, and search briefly again.
constexpr std::size_t careful_rounds = 4;
constexpr std::size_t least_rounds = 2;
constexpr std::size_t most_rounds = 24;
constexpr std::size_t most_placements = 100;

/// When a timed fact first takes something away from an object that the request names: a hint at a deadline.
Time first_closing(const std::unordered_map<ObjectId, Time>& closings, const Request& request) {
  Time first = Time::infinity();
  for (const Subtask& subtask : request.network.subtasks) {
    for (const Term& arg : subtask.args) {
      const auto found = closings.find(arg.constant.object());
      first = found == closings.end() ? first : std::min(first, found->second);
    }
  }
  return first;
}

std::vector<RequestId> by_urgency(const Problem& problem) {
  std::unordered_map<ObjectId, Time> closings;
  for (const auto& [time, fact] : problem.timed_facts) {
    for (const ObjectId arg : fact.value.is_true() ? std::span<const ObjectId>{} : std::span{fact.args}) {
      Time& closing = closings.try_emplace(arg, time).first->second;
      closing = std::min(closing, time);
    }
  }
  std::vector<RequestId> order;
  for (const RequestId id : problem.requests.ids()) {
    order.push_back(id);
  }
  std::ranges::stable_sort(order, {}, [&](RequestId id) {
    const Request& request = problem.requests[id];
    return std::tuple{-std::int64_t{request.priority}, request.due, first_closing(closings, request),
                      request.release};
  });
  return order;
}

class Batch {
 public:
  Batch(const Model& model, const plugin::Plugins& plugins, const SearchOptions& options)
      : model_(model), plugins_(plugins), options_(options), order_(by_urgency(model.problem())) {}

  Outcome run() {
    if (std::optional<Outcome> outcome = dispatch()) {
      return *std::move(outcome);
    }
    Outcome best = run_round(0);
    std::vector<Refusal> last = best.refusals;
    const std::size_t rounds = std::clamp(most_placements / (order_.size() + 1), least_rounds, most_rounds);
    Random random(options_.seed);
    for (std::size_t round = 1;
         round < rounds && !last.empty() && order_.size() > 1 && !options_.stop.reached(); ++round) {
      if (round < careful_rounds) {
        std::ranges::stable_partition(
            order_, [&](RequestId id) { return std::ranges::count(last, id, &Refusal::request) > 0; });
      } else {
        random.shuffle(order_);
      }
      Outcome next = run_round(round < careful_rounds ? round : 0);
      last = next.refusals;
      if (losses(next) < losses(best)) {
        best = std::move(next);
      }
    }
    // A later round may have proved what the best one only failed at.
    std::erase_if(best.refusals, [this](const Refusal& refusal) {
      return std::ranges::count(impossible_, refusal.request, &Refusal::request) > 0;
    });
    std::ranges::move(impossible_, std::back_inserter(best.refusals));
    std::ranges::sort(best.refusals, {}, &Refusal::request);
    return best;
  }

 private:
  /// Comparing options on the timelines costs a millisecond or so for each request, and on the sketch far
  /// less.
  std::optional<Outcome> dispatch() const {
    if (order_.size() < many_requests || options_.objective != Objective::makespan ||
        htn::is_sequential(model_)) {
      return std::nullopt;
    }
    improve::Brief brief{
        .model = model_, .plugins = plugins_, .requests = order_, .settings = settings_for(options_)};
    brief.settings.with_goal = true;
    std::unique_ptr<placement::Schedule> schedule = improve::dispatch(std::move(brief));
    if (!schedule) {
      return std::nullopt;
    }
    return Outcome{.board = std::make_unique<Board>(std::move(schedule)), .placed = order_};
  }

  /// The priorities of the refused requests, highest first. Lower is better.
  std::vector<int> losses(const Outcome& outcome) const {
    std::vector<int> priorities;
    for (const Refusal& refusal : outcome.refusals) {
      priorities.push_back(model_.problem().requests[refusal.request].priority);
    }
    std::ranges::sort(priorities, std::greater{});
    return priorities;
  }

  Outcome run_round(std::size_t round) {
    Outcome outcome{std::make_unique<Board>(model_, plugins_)};
    placement::Settings settings = settings_for(options_, round);
    settings.persist = model_.problem().requests.size() == 1;
    for (std::vector<RequestId> waiting = order_; !waiting.empty();) {
      outcome.refusals.clear();
      std::size_t placed_since_refusal = 0;
      for (const RequestId request : waiting) {
        settings.with_goal = request == waiting.back() && outcome.refusals.empty() && impossible_.empty();
        std::optional<Refusal> refusal = outcome.board->place(request, settings);
        if (!refusal) {
          outcome.placed.push_back(request);
          placed_since_refusal += outcome.refusals.empty() ? 0U : 1U;
        } else if (refusal->proved) {
          std::erase(order_, request);
          impossible_.push_back(*std::move(refusal));
        } else {
          outcome.refusals.push_back(*std::move(refusal));
        }
      }
      waiting.clear();
      if (placed_since_refusal > 0) {
        std::ranges::transform(outcome.refusals, std::back_inserter(waiting), &Refusal::request);
      }
    }
    return outcome;
  }

  const Model& model_;
  const plugin::Plugins& plugins_;
  const SearchOptions& options_;
  std::vector<RequestId> order_;
  std::vector<Refusal> impossible_;
};

}  // namespace

placement::Settings settings_for(const SearchOptions& options, std::size_t round) {
  return {.objective = options.objective,
          .option_cap = options.option_cap,
          .budget = {.steps = first_round_steps << round,
                     .memory_bytes = options.memory_bytes,
                     .stop = options.stop,
                     .seed = options.seed}};
}

Outcome place_all(const Model& model, const plugin::Plugins& plugins, const SearchOptions& options) {
  return Batch(model, plugins, options).run();
}

}  // namespace weft::scheduling
