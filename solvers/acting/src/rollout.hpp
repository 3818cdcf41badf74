#pragma once

// D-UPOM's rollouts. A delegation is played out by the candidate's own estimate and expected changes, and
// which candidate to take is a decision like any other.

#include <map>
#include <set>
#include <span>

#include <weft/acting/actor.hpp>
#include <weft/acting/messages.hpp>

#include "stack.hpp"
#include "tree.hpp"

namespace weft::acting {

struct Inquiry {
  std::string robot;
  Phrase task;

  friend auto operator<=>(const Inquiry&, const Inquiry&) = default;
};

/// A task to be played out.
struct Undertaking {
  const Stack* stack = nullptr;
  /// Those that it has come through, with this robot at the end.
  std::span<const std::string> chain;
  double spent = 0;
  const std::string* delegate = nullptr;  ///< Whom it waits for.
};

struct Hearsay {
  std::map<Inquiry, Account> estimates;
  /// Until then, a delegation without an estimate is taken to succeed, so that those after it are found too.
  /// From then on the rollout ends there.
  bool is_complete = false;
};

/// The candidates that a task with this chain may go to.
std::vector<std::string> eligible(const Stack& stack, std::span<const std::string> chain,
                                  const Options& options);

class Rollouts {
 public:
  Rollouts(const Repertoire& repertoire, const std::any& state, const Options& options,
           const Hearsay& hearsay, std::uint64_t seed);

  /// The place of the best among the instances that its stack needs, or among the willing candidates.
  std::size_t decide(const Undertaking& undertaking);
  /// Of the last, once those before it are done.
  Account estimate(std::span<const Undertaking> undertakings);

  /// The eligible candidates, less those known to fail.
  std::vector<std::string> willing(const Stack& stack, std::span<const std::string> chain);
  /// The estimates that the rollouts have lacked.
  const std::set<Inquiry>& wanted() const { return wanted_; }
  /// What a method or model last threw. It has failed that rollout.
  const std::string& mishap() const { return mishap_; }

 private:
  void search(std::span<const Undertaking> undertakings);
  Account roll_out(std::span<const Undertaking> undertakings, Tree::Mode mode);
  void play(const Undertaking& undertaking);
  void play_steps(Stack& stack, std::span<const std::string> chain);
  void play_awaited(Stack& stack, const std::string& delegate);
  std::size_t choose(std::size_t count, std::uint64_t options_hash);
  void play_method(Stack& stack);
  void play_command(Stack& stack);
  /// Returns false where the rollout can see no further.
  bool play_delegation(Stack& stack, std::span<const std::string> chain);
  bool play_estimate(const Account& estimate);
  void note(bool succeeded, double cost, double reward);

  const Repertoire& repertoire_;
  const std::any& state_;
  const Options& options_;
  const Hearsay& hearsay_;
  Random random_;
  Tree tree_;
  std::set<Inquiry> wanted_;
  std::string mishap_;

  // Of the rollout that is running.
  std::any scratch_;
  std::uint64_t history_ = 0;
  Account account_;
  bool notes_changes_ = false;
  bool is_last_ = false;  ///< The undertaking that the search is about.
  bool is_cut_ = false;
};

}  // namespace weft::acting
