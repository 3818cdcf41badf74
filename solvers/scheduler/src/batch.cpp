#include "batch.hpp"

#include <algorithm>
#include <limits>
#include <tuple>

namespace weft::scheduling {
namespace {

constexpr std::size_t first_round_steps = 10'000;
constexpr std::size_t most_rounds = 6;

class Batch {
 public:
  Batch(const Model& model, const plugin::Plugins& plugins, const SearchOptions& options)
      : model_(model), plugins_(plugins), options_(options) {
    const auto& requests = model.problem().requests;
    for (const RequestId id : requests.ids()) {
      order_.push_back(id);
    }
    std::ranges::stable_sort(order_, {}, [&](RequestId id) {
      return std::tuple{-std::int64_t{requests[id].priority}, requests[id].due, requests[id].release};
    });
  }

  Outcome run() {
    Outcome best = run_round(0);
    std::vector<Refusal> last = best.refusals;
    for (std::size_t round = 1;
         round < most_rounds && !last.empty() && order_.size() > 1 && !options_.stop.reached(); ++round) {
      std::ranges::stable_partition(
          order_, [&](RequestId id) { return std::ranges::count(last, id, &Refusal::request) > 0; });
      Outcome next = run_round(round);
      last = next.refusals;
      if (losses(next) < losses(best)) {
        best = std::move(next);
      }
    }
    std::ranges::move(impossible_, std::back_inserter(best.refusals));
    std::ranges::sort(best.refusals, {}, &Refusal::request);
    return best;
  }

 private:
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
    if (model_.problem().requests.size() == 1) {
      settings.budget.steps = std::numeric_limits<std::size_t>::max();
    }
    for (std::vector<RequestId> waiting = order_; !waiting.empty();) {
      outcome.refusals.clear();
      std::size_t placed_since_refusal = 0;
      for (const RequestId request : waiting) {
        settings.with_goal = request == waiting.back() && outcome.refusals.empty() && impossible_.empty();
        std::optional<Refusal> refusal = outcome.board->place(request, settings);
        if (!refusal) {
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
