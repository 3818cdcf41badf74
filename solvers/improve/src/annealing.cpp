#include "annealing.hpp"

#include <algorithm>
#include <cmath>

namespace weft::improve {
namespace {

constexpr std::size_t steps_between_checks = 64;

double ticks_in(Time time) {
  return static_cast<double>(time.count());
}

}  // namespace

Chain::Chain(const Sketch& sketch, Measure measure, std::uint64_t seed)
    : measure_(measure),
      requests_(static_cast<double>(sketch.roots.size())),
      random_(seed),
      pass_(sketch),
      moves_(sketch, random_) {}

void Chain::restart_from(const Solution& solution) {
  candidate_ = solution;
  energy_ = ticks_in(Time::infinity()) * 100;
  try_candidate(0);
}

/// Returns whether the candidate became the current solution.
bool Chain::try_candidate(double allowance) {
  static const double tie = knob("TIE", 0.3), late = knob("LATE", 2);
  const double limit = energy_ + allowance;
  const bool by_makespan = measure_ == Measure::makespan;
  if (!pass_.run(candidate_,
                 Time::ticks(static_cast<std::int64_t>(std::min(
                     by_makespan ? limit / (1 - tie) : limit * requests_, ticks_in(Time::limit())))))) {
    return false;
  }
  // The makespan alone is a plateau. That the others are done early too shows which way to go.
  const Score score = pass_.score();
  const double energy =
      late * ticks_in(score.lateness) +
      (by_makespan ? (1 - tie) * ticks_in(score.makespan) + tie * ticks_in(score.mean_idle_from)
                   : ticks_in(score.total_finish) / requests_);
  const Merit merit{score.lateness, by_makespan ? score.makespan : score.total_finish};
  if (energy > limit && merit >= best_merit_) {
    return false;
  }
  std::ranges::transform(pass_.turns(), candidate_.order.begin(), &ForwardPass::Turn::group);
  std::swap(current_, candidate_);
  energy_ = energy;
  moves_.follow(pass_.turns(), !by_makespan || score.lateness > Time{});
  if (merit < best_merit_) {
    best_merit_ = merit;
    best_ = current_;
  }
  return true;
}

/// So that turns which are near in the order are near in time. Call straight after a candidate is taken.
void Chain::sort_by_start() {
  std::vector<ForwardPass::Turn> turns(pass_.turns().begin(), pass_.turns().end());
  std::ranges::stable_sort(turns, {}, &ForwardPass::Turn::start);
  candidate_ = current_;
  std::ranges::transform(turns, candidate_.order.begin(), &ForwardPass::Turn::group);
  try_candidate(0);
}

void Chain::run(std::size_t steps, double temperature, Time enough, const Stop& stop) {
  static const auto sort_every = static_cast<std::size_t>(knob("SORT", 16));
  for (std::size_t step = 0, taken = 0; step < steps && best_merit_ > Merit{{}, enough}; ++step) {
    if (step % steps_between_checks == 0 && stop.reached()) {
      return;
    }
    candidate_ = current_;
    moves_.change(candidate_);
    if (try_candidate(-temperature * std::log1p(-random_.fraction())) && taken++ % sort_every == 0) {
      sort_by_start();
    }
  }
}

double typical_length(const Sketch& sketch) {
  double sum = 0;
  double count = 0;
  for (const GroupId id : sketch.traced) {
    for (const Variant& variant : sketch.groups[id].variants) {
      const double weight = 1 / static_cast<double>(sketch.groups[id].variants.size());
      for (const Visit& visit : variant.visits) {
        sum += weight * ticks_in(visit.length);
        count += weight;
      }
    }
  }
  return std::max(sum / count, 1.0);
}

}  // namespace weft::improve
