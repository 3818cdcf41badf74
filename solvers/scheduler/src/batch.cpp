#include "batch.hpp"

#include <algorithm>
#include <tuple>

#include <weft/core/random.hpp>

namespace weft::scheduling {
namespace {

constexpr std::size_t first_round_steps = 10'000;
/// Later rounds take the requests in a random order, and search briefly again.
constexpr std::size_t careful_rounds = 4;
constexpr std::size_t most_rounds = 24;
constexpr std::size_t most_placements = 400;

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
    const std::size_t rounds = std::clamp(most_placements / (order_.size() + 1), careful_rounds, most_rounds);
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
