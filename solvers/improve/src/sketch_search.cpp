#include <algorithm>
#include <cmath>
#include <deque>

#include "bounds.hpp"
#include "contest.hpp"
#include "dispatching.hpp"
#include "outlining.hpp"
#include "unfolding.hpp"
#include "workers.hpp"

namespace weft::improve {
namespace {

constexpr std::size_t rounds = 48;

/// For all chains together. A step takes time in proportion to the turns, which large sketches cannot afford.
double steps_for(std::size_t turn_count, double effort) {
  const auto turns = static_cast<double>(turn_count);
  return effort *
         std::min({knob("S1", 300) * turns * turns, knob("S2", 8000) * turns, knob("S3", 3e8) / turns});
}

class SketchSearch {
 public:
  SketchSearch(Contest& contest, const Sketch& sketch) : contest_(contest), sketch_(sketch) {
    for (std::size_t index = 0; index < static_cast<std::size_t>(knob("CH", chain_count)); ++index) {
      chains_.emplace_back(sketch, contest.measure(), mix(contest.brief.settings.budget.seed, index));
    }
  }

  bool begin() {
    for (const auto dispatch : {dispatch_in_order, dispatch_soonest}) {
      if (const std::optional<Solution> solution = dispatch(sketch_)) {
        chains_.front().restart_from(*solution);
      }
    }
    const Solution first = chains_.front().best();
    for (Chain& chain : first.order.empty() ? no_chains_ : chains_) {
      chain.restart_from(first);
    }
    return !first.order.empty();
  }

  /// Returns whether the best solution is a schedule of the value that the sketch gave it.
  bool anneal() {
    const std::size_t turns = leader().best().order.size();
    const double steps = steps_for(turns, contest_.brief.effort);
    // With few steps for each turn, a hot start would only scramble the first solution.
    const double hottest = typical_length(sketch_) * knob("T0", 0.5) *
                           std::min(1.0, steps / static_cast<double>(turns) / knob("TS", 1000));
    for (std::size_t round = 0;
         round < rounds && !contest_.stop().reached() && leader().best_merit() > Merit{{}, contest_.bound()};
         ++round) {
      const double temperature =
          hottest * std::pow(knob("T1", 0.1), static_cast<double>(round) / (rounds - 1));
      run_side_by_side(chains_.size(), contest_.brief.threads, [&](std::size_t index) {
        chains_[index].run(static_cast<std::size_t>(steps / static_cast<double>(rounds * chains_.size())) + 1,
                           temperature, contest_.bound(), contest_.stop());
      });
      if (round % static_cast<std::size_t>(knob("SEL", 2)) == 0) {
        select();
      }
      const Merit merit = leader().best_merit();
      contest_.report(static_cast<double>(round + 1) / rounds,
                      merit.lateness == Time{} ? merit.value : Time::infinity());
    }
    const Merit merit = leader().best_merit();
    if (merit.lateness > Time{}) {
      return false;
    }
    if (merit.value < contest_.value()) {
      contest_.offer(realise(leader().best()));
    }
    return contest_.value() <= merit.value;
  }

 private:
  const Chain& leader() const { return *std::ranges::min_element(chains_, {}, &Chain::best_merit); }

  /// The chain that is doing worst takes up where the best one is.
  void select() {
    const auto [best, worst] = std::ranges::minmax_element(chains_, {}, &Chain::energy);
    worst->restart_from(best->current());
  }

  std::unique_ptr<placement::Schedule> realise(const Solution& solution) const {
    auto schedule = std::make_unique<placement::Schedule>(contest_.brief.model, contest_.brief.plugins);
    return schedule->adopt(outline_of(sketch_, solution), contest_.brief.settings.with_goal)
               ? std::move(schedule)
               : nullptr;
  }

  Contest& contest_;
  const Sketch& sketch_;
  std::deque<Chain> chains_;
  std::deque<Chain> no_chains_;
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
  SketchSearch search(contest, *sketch);
  return contest.is_over() || (search.begin() && search.anneal() && sketch->is_closed);
}

}  // namespace weft::improve
