#include "pursuit.hpp"

#include <fmt/core.h>

#include <weft/core/error.hpp>

namespace weft::acting {
namespace {

/// A method that never waits must not starve the other tasks.
constexpr std::size_t most_steps_at_once = 1000;
constexpr std::size_t most_changes = 1000;

}  // namespace

Pursuit::Pursuit(Self& self, Call task, std::vector<std::string> chain)
    : self_(self), stack_(self.repertoire, self.state, std::move(task)), chain_(std::move(chain)) {
  chain_.push_back(self.link.name());
}

void Pursuit::advance() {
  try {
    for (std::size_t steps = 0; steps < most_steps_at_once && !has_ended() && step(); ++steps) {
    }
  } catch (const messaging::Closed&) {
    throw;
  } catch (const InputError& error) {
    note_failure(error.diagnostic().message);
    end(false);
  } catch (const std::exception& error) {
    note_failure(error.what());
    end(false);
  }
}

bool Pursuit::step() {
  if (std::string complaint = stack_.take_complaint(); !complaint.empty()) {
    note_failure(std::move(complaint));
  }
  const Stack::Need need = stack_.need();
  if (need == Stack::Need::nothing) {
    end(stack_.has_succeeded());
  } else if (assignment_->cancel && !poll_) {
    note_failure("it was canceled");
    end(false);
  } else if (need == Stack::Need::method) {
    return choose_method();
  } else if (need == Stack::Need::command) {
    return run_command();
  } else if (need == Stack::Need::delegate) {
    return awaited_ ? hear_from_delegate() : choose_delegate();
  } else {
    announce();
  }
  return true;
}

Undertaking Pursuit::undertaking() const {
  return {&stack_, chain_, result_.cost, awaited_ ? &delegate_ : nullptr};
}

Deliberation& Pursuit::deliberation() {
  return deliberation_ ? *deliberation_ : deliberation_.emplace(self_);
}

std::size_t Pursuit::choose_blindly(std::size_t count) {
  return self_.options.shuffle ? self_.choices.below(count) : 0;
}

bool Pursuit::choose_method() {
  std::vector<Instance> instances = stack_.instances();
  std::size_t chosen = 0;
  if (instances.size() > 1 && self_.options.rollouts == 0) {
    chosen = choose_blindly(instances.size());
  } else if (instances.size() > 1 && !deliberation().proceed(chain_, [&](Rollouts& rollouts) {
               chosen = rollouts.decide(undertaking());
             })) {
    return false;
  }
  deliberation_.reset();
  if (instances.empty()) {
    if (!is_failing_) {
      note_failure("no method applies to " + describe_call());
    }
    stack_.complete(false);
    return true;
  }
  Instance& instance = instances.at(chosen);
  if (self_.options.log) {
    const Repertoire::Method& method = *instance.method;
    self_.log(describe_call() + " by " +
              (method.options ? describe(method.name, {instance.option}) : method.name));
  }
  stack_.refine(std::move(instance));
  return true;
}

/// The model runs twice with the same luck: on a copy, for how long it takes, and on the state when that is
/// over.
Self::Poll Pursuit::simulated_command() {
  if (!self_.options.simulate) {
    throw InputError(
        fmt::format("the command '{}' is not bound, and the actor does not simulate", stack_.call().name()));
  }
  const auto run = [this, seed = self_.luck.bits()](std::any& state) {
    Random luck(seed);
    return stack_.entry().simulate(state, luck, stack_.call().args());
  };
  std::any copy = self_.state;
  const Outcome foreseen = run(copy);
  check(foreseen, stack_.call());
  const auto end = self_.link.now() + foreseen.cost * *self_.options.simulate;
  return [this, run, end](std::any& state) {
    return self_.link.now() >= end ? std::optional{run(state)} : std::nullopt;
  };
}

bool Pursuit::run_command() {
  if (!poll_) {
    const auto binding = self_.bindings.find(stack_.entry().signature.get());
    poll_ = binding == self_.bindings.end() ? simulated_command() : binding->second(stack_.call().args());
  }
  const std::optional<Outcome> outcome = poll_(self_.state);
  if (!outcome) {
    return false;
  }
  poll_ = nullptr;
  check(*outcome, stack_.call());
  result_.cost += outcome->cost;
  result_.reward += outcome->reward;
  is_failing_ = false;
  if (!outcome->succeeded) {
    note_failure(describe_call() + " failed");
  }
  stack_.complete(outcome->succeeded);
  return true;
}

bool Pursuit::choose_delegate() {
  const std::vector<std::string> candidates = eligible(stack_, chain_, self_.options);
  if (candidates.empty()) {
    if (!is_failing_) {
      note_failure("nobody is left to take " + describe_call());
    }
    stack_.complete(false);
    return true;
  }
  const Phrase task{stack_.call().name(), stack_.call().args()};
  delegate_ = candidates[choose_blindly(candidates.size())];
  if (candidates.size() > 1 && self_.options.rollouts > 0) {
    // Where none expects to succeed, each is still tried in turn.
    const auto search = [&](Rollouts& rollouts) {
      const std::vector<std::string> willing = rollouts.willing(stack_, chain_);
      if (!willing.empty()) {
        delegate_ = willing[willing.size() == 1 ? 0 : rollouts.decide(undertaking())];
      } else {
        delegate_ = candidates.front();
      }
    };
    if (!deliberation().proceed(chain_, search)) {
      return false;
    }
  }
  deliberation_.reset();
  self_.log(describe_call() + " goes to " + delegate_);
  awaited_ =
      self_.office.ask(delegate_, {.purpose = Request::Purpose::perform, .task = task, .chain = chain_});
  return true;
}

bool Pursuit::hear_from_delegate() {
  if (!awaited_->account) {
    return false;
  }
  const Account account = *std::exchange(awaited_, nullptr)->account;
  result_.cost += std::max(account.cost, 0.0);
  result_.reward += account.reward;
  // They were announced too, but that may have been lost or be late.
  for (const Information& change : account.changes) {
    self_.bulletin.hear(change);
    keep(change);
  }
  if (account.chance >= 1) {
    is_failing_ = false;
    stack_.complete(true);
  } else {
    note_failure(fmt::format("{} failed with {}: {}", describe_call(), delegate_, account.cause));
    stack_.rule_out(delegate_);
  }
  return true;
}

void Pursuit::announce() {
  const Phrase phrase{stack_.call().name(), stack_.call().args()};
  const Serial serial = self_.office.next_serial();
  if (stack_.entry().signature->kind == detail::Kind::goal) {
    intention_ = {serial, phrase};
  } else {
    const Information information{self_.link.name(), serial, phrase};
    keep(information);
    self_.link.send(messaging::Link::everyone, Message{information});
  }
  stack_.complete(true);
}

void Pursuit::keep(const Information& change) {
  if (changes_.size() == most_changes) {
    changes_.erase(changes_.begin());
  }
  changes_.push_back(change);
}

void Pursuit::note_failure(std::string cause) {
  self_.log(cause);
  result_.cause = std::move(cause);
  is_failing_ = true;
}

void Pursuit::end(bool succeeded) {
  result_.succeeded = succeeded;
  assignment_->result = result_;
  awaited_.reset();
  deliberation_.reset();
}

Account Pursuit::account() const {
  return {.chance = result_.succeeded ? 1.0 : 0.0,
          .cost = result_.cost,
          .reward = result_.reward,
          .cause = result_.cause,
          .changes = changes_};
}

}  // namespace weft::acting
