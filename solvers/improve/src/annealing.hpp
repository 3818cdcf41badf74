#pragma once

#include <weft/core/stop.hpp>

#include "forward_pass.hpp"
#include "moves.hpp"

namespace weft::improve {

enum class Measure : std::uint8_t { makespan, total_finish };

/// Lower is better: due dates first.
struct Merit {
  Time lateness = Time::infinity();
  Time value = Time::infinity();

  friend auto operator<=>(const Merit&, const Merit&) = default;
};

/// One chain of simulated annealing. It may pass through late solutions, at a price.
class Chain {
 public:
  Chain(const Sketch& sketch, Measure measure, std::uint64_t seed);
  Chain(const Chain&) = delete;
  Chain& operator=(const Chain&) = delete;
  ~Chain() = default;

  /// The solution must pass.
  void restart_from(const Solution& solution);
  /// Returns whether the move was taken.
  bool step(double temperature);
  /// Ends early with a solution that is in time and as good as `enough`.
  void run(std::size_t steps, double temperature, Time enough, const Stop& stop);

  const Solution& current() const { return pass_.kept(); }
  /// For comparing chains: lower is more promising.
  std::pair<Time, double> standing() const { return {score_.lateness, energy_of(score_, 1)}; }
  const Solution& best() const { return best_; }
  Merit best_merit() const { return best_merit_; }

 private:
  double energy_of(const Score& score, double weight) const;
  bool try_candidate(double allowance);
  void sort_by_start();

  Measure measure_;
  double requests_;
  Random random_;
  ForwardPass pass_;
  Moves moves_;

  Solution candidate_;
  double weight_ = 1;  ///< Of the objective, against lateness.
  double energy_ = 0;
  Score score_;
  Solution best_;
  Merit best_merit_;
};

/// The size of the changes that a move makes, in ticks: the unit of temperature.
double typical_length(const Sketch& sketch);

}  // namespace weft::improve
