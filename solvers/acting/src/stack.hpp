#pragma once

// The refinement stack of one task, with RAE's rule for retrying. The actor and the rollouts both run it, and
// differ only in how they meet its needs.
//
// A coroutine cannot be copied, so the actor's stack notes the state that each open method saw at each of its
// steps. A rollout feeds those to fresh coroutines, which so come to the same place with the same local
// variables.

#include <weft/acting/domain.hpp>

namespace weft::acting {

using detail::Repertoire;

struct Instance {
  const Repertoire::Method* method = nullptr;
  Value option;

  bool operator==(const Instance&) const = default;
};

std::uint64_t fingerprint(std::uint64_t hash, const Value& value);
/// Throws InputError unless the cost is finite and not negative, and the reward finite.
void check(const Outcome& outcome, const Call& command);

class Stack {
 public:
  enum class Need : std::uint8_t { method, command, delegate, announcement, nothing };

  Stack(const Repertoire& repertoire, std::any& state, Call root);
  /// A copy that works on `scratch`, which it leaves in a past state. Throws InputError where a method does
  /// not do the same again.
  Stack replay(std::any& scratch) const;

  Need need() const;
  /// That the need is for.
  const Call& call() const;
  const Repertoire::Entry& entry() const { return repertoire_->entries[call().signature_->index]; }

  /// Those that apply now and have not been tried.
  std::vector<Instance> instances() const;
  void refine(Instance instance);
  /// Those that have not been ruled out.
  const std::vector<std::string>& candidates() const { return frames_.back().candidates; }
  void rule_out(const std::string& candidate);
  /// Ends the call.
  void complete(bool succeeded);

  /// Once nothing is needed.
  bool has_succeeded() const { return has_succeeded_; }
  /// What a method last gave to `fail`, once.
  std::string take_complaint() { return std::exchange(complaint_, {}); }

 private:
  struct Memory {
    std::any state;
    bool had_succeeded = true;
    std::uint64_t next = 0;  ///< The fingerprint of the call that followed.
  };

  /// A frame refines the step of the one below. The lowest has only a step, which is the root.
  struct Frame {
    std::vector<Instance> tried;  ///< The last is the one that runs.
    Steps steps;
    Call step;
    std::vector<std::string> candidates;
    std::vector<Memory> memories;
    bool has_forgotten = false;
  };

  Stack(const Repertoire& repertoire, std::any& state) : repertoire_(&repertoire), state_(&state) {}

  static std::uint64_t fingerprint_of(const Call& call);
  /// Returns false where the method has come to its end.
  static bool run(Frame& frame, bool succeeded);
  bool is_refining() const { return frames_.size() > 1 && !frames_.back().steps.handle_; }
  void begin_step();
  void resume(bool succeeded);
  void replay_frame(const Frame& original);

  const Repertoire* repertoire_;
  std::any* state_;
  std::vector<Frame> frames_;
  std::string complaint_;
  bool is_replay_ = false;
  bool has_succeeded_ = false;
};

}  // namespace weft::acting
