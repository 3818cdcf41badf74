#include <algorithm>

#include <weft/core/hash.hpp>
#include <weft/htn/restarts.hpp>

namespace weft::htn {
namespace {

constexpr std::size_t first_run_steps = 20'000;
constexpr std::size_t deepest_nesting = 64;
constexpr std::size_t unbounded = std::numeric_limits<std::size_t>::max();

std::size_t grown(std::size_t bound) {
  return bound + 1 + bound / 2;
}

}  // namespace

Restarts::Restarts(const Budget& budget, Outlooks outlooks, Policy policy)
    : budget_(budget),
      outlooks_(outlooks),
      policy_(policy),
      bounds_{.outlook = outlooks.narrow,
              .nesting = policy == Policy::shuffling ? 0 : unbounded,
              .steps = policy == Policy::steady ? budget.steps : std::min(budget.steps, first_run_steps),
              .memory_bytes = budget.memory_bytes,
              .stop = budget.stop,
              .seed = budget.seed,
              .shuffled = budget.shuffled,
              .roams = policy == Policy::roaming,
              .guesses = policy == Policy::roaming} {}

/// Returns false where nothing was cut.
bool Restarts::widen(const Cuts& cuts) {
  // Deeper recursion is all that most routes lack, and the other bounds cost far more to widen.
  if (cuts.nesting && bounds_.nesting != unbounded) {
    bounds_.nesting = bounds_.nesting < deepest_nesting ? grown(bounds_.nesting) : unbounded;
    return true;
  }
  // On timelines the state at the end of the plan is only a guide, since an action can go earlier.
  const bool guessed =
      cuts.hints || (bounds_.outlook == Outlook::sequential && outlooks_.wide == Outlook::statics);
  if (cuts.repeats) {
    bounds_.repeats = grown(bounds_.repeats);
  }
  if (cuts.interleavings) {
    bounds_.interleavings = std::min(4 * bounds_.interleavings + 1, budget_.memory_bytes);
  }
  if (guessed || cuts.interleavings) {
    bounds_.outlook = outlooks_.wide;
  }
  return guessed || cuts.repeats || cuts.interleavings || bounds_.guesses;
}

Restarts::Verdict Restarts::after(const Search& search, Search::Status status) {
  budget_.steps -= std::min(budget_.steps, search.steps());
  if (status == Search::Status::exhausted && !widen(search.cuts())) {
    return Verdict::impossible;
  }
  if (status == Search::Status::out_of_memory) {
    return Verdict::out_of_memory;
  }
  if (budget_.stop.reached()) {
    return Verdict::stopped;
  }
  bounds_.guesses = policy_ == Policy::roaming && !bounds_.guesses;
  if (status == Search::Status::out_of_steps) {
    ++runs_;
    bounds_.seed = mix(budget_.seed, runs_);
    bounds_.shuffled = policy_ == Policy::shuffling;
    bounds_.nesting = bounds_.shuffled && bounds_.nesting == unbounded ? runs_ : unbounded;
    bounds_.steps = grown(bounds_.steps);
    // The plan may lie beyond bounds that are too wide already to be exhausted.
    if (runs_ % 4 == 0) {
      widen(search.cuts());
    }
  }
  bounds_.steps = std::min(bounds_.steps, budget_.steps);
  return budget_.steps > 0 ? Verdict::again : Verdict::out_of_steps;
}

std::string describe(Restarts::Verdict verdict, const Budget& budget) {
  switch (verdict) {
    case Restarts::Verdict::impossible:
      return "no decomposition works";
    case Restarts::Verdict::out_of_memory:
      return "the search reached its memory limit of " + std::to_string(budget.memory_bytes >> 20U) + " MiB";
    case Restarts::Verdict::stopped:
      return budget.stop.interrupted() ? "the search was interrupted" : "the search reached its time limit";
    default:
      return "the search reached its limit of steps";
  }
}

}  // namespace weft::htn
