#pragma once

// One task of an actor: it meets the needs of its stack in the real world.

#include "deliberation.hpp"

namespace weft::acting {

class Pursuit {
 public:
  /// `chain` has the robots that the task has come through.
  Pursuit(Self& self, Call task, std::vector<std::string> chain);

  /// Goes on until it must wait or has ended.
  void advance();

  const std::shared_ptr<Assignment>& assignment() const { return assignment_; }
  bool has_ended() const { return assignment_->result.has_value(); }
  /// Once it has ended.
  Account account() const;
  Undertaking undertaking() const;
  /// The latest goal that it has announced.
  const Intention& intention() const { return intention_; }
  std::span<const std::string> awaits() const {
    return awaited_ ? awaited_->awaits : std::span<const std::string>{};
  }
  Deliberation& deliberation();
  std::span<const std::string> chain() const { return chain_; }

 private:
  /// Each returns false where it must wait.
  bool step();
  bool choose_method();
  bool run_command();
  bool choose_delegate();
  bool hear_from_delegate();
  void announce();

  std::size_t choose_blindly(std::size_t count);
  Self::Poll simulated_command();
  void note_failure(std::string cause);
  void keep(const Information& change);
  void end(bool succeeded);
  std::string describe_call() const { return describe(stack_.call().name(), stack_.call().args()); }

  Self& self_;
  Stack stack_;
  std::vector<std::string> chain_;  ///< With this robot at the end.
  std::shared_ptr<Assignment> assignment_ = std::make_shared<Assignment>();
  Result result_;
  bool is_failing_ = false;  ///< Nothing has succeeded since the failure that the result names.
  std::vector<Information> changes_;
  Intention intention_;

  std::optional<Deliberation> deliberation_;
  Self::Poll poll_;
  std::string delegate_;
  Awaited awaited_;
};

}  // namespace weft::acting
