#include "routing.hpp"

#include <algorithm>
#include <deque>

#include "outlining.hpp"
#include "workers.hpp"

namespace weft::improve {
namespace {

/// Steps put on the timelines at effort 1, over all chains.
constexpr double routed_steps_for_each_turn = 8'000;
constexpr double most_routed_steps = 600'000;
constexpr std::size_t routing_rounds = 8;
constexpr std::size_t most_idle_moves = 200;

class RoutedChain {
 public:
  RoutedChain(const Contest& contest, const Sketch& sketch, std::uint64_t seed)
      : contest_(contest),
        sketch_(sketch),
        heat_(typical_length(sketch) / 2),
        chain_(sketch, contest.measure(), seed) {}

  void start_from(const Solution& solution) {
    best = solution;
    chain_.restart_from(solution);
  }

  void climb(std::size_t until_work) {
    while (work_ < until_work && value > contest_.bound() && !contest_.stop().reached()) {
      std::unique_ptr<placement::Schedule> schedule = realise(contest_.brief, sketch_, chain_.current());
      work_ += schedule ? schedule->work() : 4 * chain_.current().order.size();
      if (const Time real =
              schedule ? value_of(*schedule, contest_.brief.settings.objective) : Time::infinity();
          real <= value) {
        best = chain_.current();
        if (real < std::exchange(value, real)) {
          found = std::move(schedule);
        }
      }
      chain_.restart_from(best);
      for (std::size_t idle = 0; idle < most_idle_moves && !chain_.step(heat_); ++idle) {
      }
    }
  }

  Solution best;
  Time value = Time::infinity();
  std::unique_ptr<placement::Schedule> found;

 private:
  const Contest& contest_;
  const Sketch& sketch_;
  double heat_;
  Chain chain_;
  std::size_t work_ = 0;
};

}  // namespace

std::unique_ptr<placement::Schedule> realise(const Brief& brief, const Sketch& sketch,
                                             const Solution& solution) {
  auto schedule = std::make_unique<placement::Schedule>(brief.model, brief.plugins);
  return schedule->adopt(outline_of(sketch, solution), brief.settings.with_goal) ? std::move(schedule)
                                                                                 : nullptr;
}

void climb_with_routes(Contest& contest, const Sketch& sketch, const std::vector<Solution>& starts) {
  std::deque<RoutedChain> routers;
  for (const Solution& start : starts) {
    routers
        .emplace_back(contest, sketch,
                      mix(contest.brief.settings.budget.seed, 2 * chain_count + routers.size()))
        .start_from(start);
  }
  const double work =
      contest.brief.effort *
      std::min(routed_steps_for_each_turn * static_cast<double>(count_turns(sketch)), most_routed_steps);
  for (std::size_t round = 1; round <= routing_rounds && !contest.is_over(); ++round) {
    const double share = static_cast<double>(round) / routing_rounds;
    run_side_by_side(routers.size(), contest.brief.threads, [&](std::size_t index) {
      routers[index].climb(static_cast<std::size_t>(work * share / static_cast<double>(routers.size())) + 1);
    });
    for (RoutedChain& router : routers) {
      contest.offer(std::move(router.found));
    }
    if (const auto [leader, last] = std::ranges::minmax_element(routers, {}, &RoutedChain::value);
        leader->value < last->value) {
      last->value = leader->value;
      last->start_from(leader->best);
    }
    contest.report(share);
  }
}

}  // namespace weft::improve
