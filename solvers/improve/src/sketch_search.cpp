#include <algorithm>
#include <cmath>
#include <deque>

#include "bounds.hpp"
#include "dispatching.hpp"
#include "routing.hpp"
#include "unfolding.hpp"
#include "workers.hpp"

namespace weft::improve {
namespace {

constexpr std::size_t trials_for_a_first_plan = 1'000'000;
constexpr std::size_t trials_before_annealing = 8'000'000;
constexpr double most_turns_timed = 1e9;
constexpr std::size_t annealing_rounds = 48;
constexpr std::size_t rounds_between_selections = 6;

/// At effort 1, for all chains together. Small sketches need few. A step takes longer the more turns and
/// movers there are, so large ones can afford few.
double steps_for(const Sketch& sketch) {
  const auto turns = static_cast<double>(count_turns(sketch));
  const double weight =
      1 + (sketch.terrain != nullptr ? static_cast<double>(sketch.terrain->movers.size()) / 4 : 0);
  const double affordable = std::max(2e8 / (turns * weight), std::min(60 * turns, 2.4e8 / turns));
  return std::min({300 * turns * turns, 10'000 * turns / weight, affordable});
}

/// In typical lengths of a visit. With travel a change shifts more than a visit's own length.
double temperature_at(const Sketch& sketch, double share_done) {
  return sketch.terrain != nullptr ? 0.8 * std::pow(0.25, share_done) : 0.5 * std::pow(0.06, share_done);
}

class Annealing {
 public:
  Annealing(Contest& contest, const Sketch& sketch) : contest_(contest), sketch_(sketch) {
    for (std::size_t index = 0; index < chain_count; ++index) {
      chains_.emplace_back(sketch, contest.measure(), mix(contest.brief.settings.budget.seed, index));
    }
  }

  /// False where no first solution is found.
  bool begin() {
    const std::size_t trials = contest_.brief.effort > 0 ? trials_before_annealing : trials_for_a_first_plan;
    for (const std::optional<Solution>& solution :
         {dispatch_in_order(sketch_), dispatch_soonest(sketch_, trials)}) {
      if (solution) {
        chains_.front().restart_from(*solution);
      }
    }
    const Solution first = chains_.front().best();
    if (first.order.empty()) {
      return false;
    }
    for (Chain& chain : chains_) {
      chain.restart_from(first);
    }
    return true;
  }

  /// Where no plan exists yet and the due dates are only just missed, a longer search is worth its time.
  void run() {
    const auto turns = static_cast<double>(count_turns(sketch_));
    double steps = steps_for(sketch_);
    cool(contest_.brief.effort * steps);
    const auto is_close = [&] {
      const Merit merit = leader().best_merit();
      return merit.lateness > Time{} && merit.lateness * 2 < merit.value;
    };
    for (int retry = 0;
         retry < 2 && !contest_.value().finite() && is_close() && (steps *= 4) * turns < most_turns_timed;
         ++retry) {
      cool(contest_.brief.effort * steps);
    }
  }

  void cool(double steps) {
    const auto steps_of_a_round = static_cast<std::size_t>(steps / (annealing_rounds * chain_count)) + 1;
    // With few steps for each turn, a hot start would only scramble the first solution.
    const double unit =
        typical_length(sketch_) * std::min(1.0, steps / static_cast<double>(count_turns(sketch_)) / 1000);
    for (std::size_t round = 1; round <= annealing_rounds && !contest_.stop().reached() &&
                                leader().best_merit() > Merit{{}, contest_.bound()};
         ++round) {
      const double share = static_cast<double>(round) / annealing_rounds;
      run_side_by_side(chain_count, contest_.brief.threads, [&](std::size_t index) {
        chains_[index].run(steps_of_a_round, unit * temperature_at(sketch_, share), contest_.bound(),
                           contest_.stop());
      });
      if (round % rounds_between_selections == 0 || unit < typical_length(sketch_)) {
        const auto [best, worst] = std::ranges::minmax_element(chains_, {}, &Chain::standing);
        worst->restart_from(best->current());
      }
      const Merit merit = leader().best_merit();
      contest_.report(share, merit.lateness == Time{} && is_exact(sketch_) ? merit.value : Time::infinity());
    }
  }

  /// Returns whether the sketch has led to a schedule that other ways of searching are unlikely to beat.
  bool hand_in() {
    const Merit merit = leader().best_merit();
    const Time before = contest_.value();
    if (merit.lateness == Time{} && merit.value < before) {
      contest_.offer(realise(contest_.brief, sketch_, leader().best()));
    }
    if (contest_.brief.effort > 0 && !is_exact(sketch_) && merit.lateness == Time{}) {
      std::vector<Solution> starts;
      std::ranges::transform(chains_, std::back_inserter(starts), &Chain::best);
      climb_with_routes(contest_, sketch_, starts);
      return contest_.value() < before && sketch_.is_closed;
    }
    return merit.lateness == Time{} && contest_.value() <= merit.value && sketch_.is_closed;
  }

 private:
  static bool is_exact(const Sketch& sketch) { return sketch.terrain == nullptr || sketch.terrain->is_exact; }
  const Chain& leader() const { return *std::ranges::min_element(chains_, {}, &Chain::best_merit); }

  Contest& contest_;
  const Sketch& sketch_;
  std::deque<Chain> chains_;
};

}  // namespace

bool search_sketch(Contest& contest) {
  const Brief& brief = contest.brief;
  placement::Schedule empty(brief.model, brief.plugins);
  const std::unique_ptr<plugin::Terrain> terrain = empty.terrain();
  const std::optional<Sketch> sketch = unfold(brief.model, brief.requests, terrain.get(), contest.stop());
  if (!sketch || sketch->traced.empty()) {
    return false;
  }
  contest.raise_bound(bound_by_sketch(*sketch, contest.measure()));
  Annealing annealing(contest, *sketch);
  if (contest.is_over() || !annealing.begin()) {
    return false;
  }
  if (brief.effort > 0) {
    annealing.run();
  }
  return annealing.hand_in();
}

}  // namespace weft::improve
