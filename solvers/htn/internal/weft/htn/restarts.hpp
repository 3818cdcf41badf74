#pragma once

#include <weft/htn/search.hpp>

namespace weft::htn {

struct Budget {
  std::size_t steps = 0;  ///< Over all runs.
  std::size_t memory_bytes = 0;
  Stop stop;
  std::uint64_t seed = 0;
  bool shuffled = false;  ///< The first run too.
};

/// Which outlooks a world can use.
struct Outlooks {
  Outlook narrow;  ///< Prunes most, and is tried first.
  Outlook wide;    ///< Loses no plan.
};

/// The bounds of one run after another. A run that exhausts its bounds is followed by a wider one, and
/// one that runs out of steps by a longer one in another order, since a depth-first search that has
/// gone wrong early seldom recovers.
class Restarts {
 public:
  enum class Verdict : std::uint8_t { again, impossible, out_of_steps, out_of_memory, stopped };

  enum class Policy : std::uint8_t {
    shuffling,  ///< Whole runs in other orders.
    steady,     ///< No run ends for lack of steps.
    roaming,    ///< Runs that restart in part as they go. Every other one guesses.
  };

  Restarts(const Budget& budget, Outlooks outlooks, Policy policy = Policy::shuffling);

  const Bounds& bounds() const { return bounds_; }
  /// Call with each run that found nothing.
  Verdict after(const Search& search, Search::Status status);

 private:
  bool widen(const Cuts& cuts);

  Budget budget_;
  Outlooks outlooks_;
  Policy policy_;
  Bounds bounds_;
  std::size_t runs_ = 0;
};

/// Why a search ended without a plan, in words.
std::string describe(Restarts::Verdict verdict, const Budget& budget);

}  // namespace weft::htn
