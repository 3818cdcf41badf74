#include "annealing.hpp"

#include <algorithm>
#include <cmath>

namespace weft::improve {
namespace {

constexpr std::size_t steps_between_checks = 64;
constexpr std::size_t moves_between_sorts = 16;
/// The makespan alone is a plateau. That the other resources are done early too shows which way to go.
constexpr double weight_of_the_mean = 0.5;
/// While a chain stays late its objective counts for less and less. Raising the price of lateness would do
/// the same, but freeze it.
constexpr double fading = 0.7;
constexpr double least_weight = 0.02;
/// A move that lengthens the plan by this many allowances is dropped unseen, whatever it does for the mean.
constexpr double most_growth = 3;

double ticks_in(Time time) {
  return static_cast<double>(time.count());
}

}  // namespace

Chain::Chain(const Sketch& sketch, Measure measure, std::uint64_t seed)
    : measure_(measure),
      requests_(static_cast<double>(sketch.endings.size())),
      random_(seed),
      pass_(sketch),
      moves_(sketch, random_) {}

void Chain::restart_from(const Solution& solution) {
  candidate_ = solution;
  try_candidate(ticks_in(Time::infinity()) * 100);
}

double Chain::energy_of(const Score& score, double weight) const {
  const double objective = measure_ == Measure::makespan
                               ? (1 - weight_of_the_mean) * ticks_in(score.makespan) +
                                     weight_of_the_mean * ticks_in(score.mean_idle_from)
                               : ticks_in(score.total_finish) / requests_;
  return weight * objective + ticks_in(score.worst_lateness) / 2 + 2 * ticks_in(score.lateness) / requests_;
}

/// Returns whether the candidate became the current solution.
bool Chain::try_candidate(double allowance) {
  const bool by_makespan = measure_ == Measure::makespan;
  const double growth =
      by_makespan && score_.lateness == Time{} ? most_growth * allowance / weight_ : ticks_in(Time::limit());
  const std::optional<Score> score =
      pass_.run(candidate_, std::min(score_.makespan + Time::ticks(static_cast<std::int64_t>(
                                                           std::min(growth, ticks_in(Time::limit())))),
                                     Time::limit()));
  if (!score) {
    return false;
  }

  const double energy = energy_of(*score, weight_);
  const Merit merit{score->lateness, by_makespan ? score->makespan : score->total_finish};
  if (energy > energy_ + allowance && merit >= best_merit_) {
    return false;
  }
  pass_.keep(candidate_);
  energy_ = energy;
  score_ = *score;
  moves_.follow(pass_.kept_turns(), !by_makespan || score->lateness > Time{});
  if (merit < best_merit_) {
    best_merit_ = merit;
    best_ = current();
  }
  return true;
}

/// So that turns which are near in the order are near in time.
void Chain::sort_by_start() {
  Turns turns = pass_.kept_turns();
  std::ranges::stable_sort(turns, {}, &Turn::start);
  candidate_ = current();
  std::ranges::transform(turns, candidate_.order.begin(), &Turn::group);
  try_candidate(0);
}

bool Chain::step(double temperature) {
  candidate_ = current();
  moves_.change(candidate_);
  return try_candidate(-temperature * std::log(1 - random_.fraction()));
}

void Chain::run(std::size_t steps, double temperature, Time enough, const Stop& stop) {
  weight_ = std::clamp(score_.lateness > Time{} ? weight_ * fading : weight_ / fading, least_weight, 1.0);
  energy_ = energy_of(score_, weight_);
  for (std::size_t done = 0, taken = 0; done < steps && best_merit_ > Merit{{}, enough}; ++done) {
    if (done % steps_between_checks == 0 && stop.reached()) {
      return;
    }
    if (step(temperature) && taken++ % moves_between_sorts == 0) {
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
