#include "rollout.hpp"

#include <algorithm>
#include <bit>

namespace weft::acting {
namespace {

/// An estimate is the mean of this many further rollouts, which take the best choices found.
constexpr std::size_t samples_for_an_estimate = 16;
/// Among equal rewards the cheaper way wins.
constexpr double weight_of_cost = 1e-9;
constexpr double least_cost = 1e-9;
constexpr double weight_of_a_cut_rollout = 1e-12;

}  // namespace

std::vector<std::string> eligible(const Stack& stack, std::span<const std::string> chain,
                                  const Options& options) {
  std::vector<std::string> candidates;
  if (chain.size() <= options.longest_chain) {
    std::ranges::copy_if(stack.candidates(), std::back_inserter(candidates), [&](const std::string& robot) {
      return !robot.empty() && std::ranges::count(chain, robot) == 0;
    });
  }
  return candidates;
}

Rollouts::Rollouts(const Repertoire& repertoire, const std::any& state, const Options& options,
                   const Hearsay& hearsay, std::uint64_t seed)
    : repertoire_(repertoire),
      state_(state),
      options_(options),
      hearsay_(hearsay),
      random_(seed),
      tree_(options.exploration),
      scratch_(state) {}

std::size_t Rollouts::decide(const Undertaking& undertaking) {
  search({&undertaking, 1});
  return tree_.best();
}

Account Rollouts::estimate(std::span<const Undertaking> undertakings) {
  search(undertakings);
  Account mean;
  double cheapest = std::numeric_limits<double>::infinity();
  for (std::size_t sample = 0; sample < samples_for_an_estimate; ++sample) {
    Account one = roll_out(undertakings, Tree::Mode::exploit);
    for (const auto part : {&Account::chance, &Account::cost, &Account::wait, &Account::reward}) {
      mean.*part += one.*part / samples_for_an_estimate;
    }
    if (one.chance > 0 && one.cost < cheapest) {
      cheapest = one.cost;
      mean.changes = std::move(one.changes);
    }
  }
  return mean;
}

void Rollouts::search(std::span<const Undertaking> undertakings) {
  const auto began = std::chrono::steady_clock::now();
  for (std::size_t count = 0; count < options_.rollouts; ++count) {
    roll_out(undertakings, Tree::Mode::explore);
    if (options_.time_limit && std::chrono::steady_clock::now() - began >= *options_.time_limit) {
      return;
    }
  }
}

Account Rollouts::roll_out(std::span<const Undertaking> undertakings, Tree::Mode mode) {
  repertoire_.assign(scratch_, state_);
  tree_.begin_rollout(mode);
  history_ = 0;
  account_ = {};
  double earlier_reward = 0;
  for (const Undertaking& undertaking : undertakings) {
    earlier_reward += account_.reward;
    account_ = {.wait = account_.wait + account_.cost};
    notes_changes_ = mode == Tree::Mode::exploit;
    is_last_ = &undertaking == &undertakings.back();
    play(undertaking);
  }
  const double cost = undertakings.back().spent + account_.wait + account_.cost;
  const double efficiency =
      is_cut_ ? weight_of_a_cut_rollout / (1 + cost) : account_.chance / std::max(cost, least_cost);
  tree_.learn(options_.utility == Utility::reward ? earlier_reward + account_.reward - weight_of_cost * cost
                                                  : efficiency);
  return std::move(account_);
}

void Rollouts::play(const Undertaking& undertaking) {
  // For the first undertaking the scratch is as the state, and needs no copy to come back to.
  const std::any after_others = history_ == 0 ? std::any{} : scratch_;
  Stack stack = undertaking.stack->replay(scratch_);
  repertoire_.assign(scratch_, after_others.has_value() ? after_others : state_);
  history_ = mix(history_, 1);
  is_cut_ = false;
  try {
    if (undertaking.delegate != nullptr) {
      play_awaited(stack, *undertaking.delegate);
    }
    play_steps(stack, undertaking.chain);
  } catch (const std::exception& error) {
    mishap_ = error.what();
  }
}

/// The delegate has the task already, so that is part of the wait for another like it.
void Rollouts::play_awaited(Stack& stack, const std::string& delegate) {
  const Inquiry inquiry{delegate, {stack.call().name(), stack.call().args()}};
  if (const auto known = hearsay_.estimates.find(inquiry); known == hearsay_.estimates.end()) {
    wanted_.insert(inquiry);
  } else {
    const Account& again = known->second;
    play_estimate({.chance = 1, .cost = again.wait > 0 ? again.wait : again.cost, .changes = again.changes});
  }
  stack.complete(true);
}

void Rollouts::play_steps(Stack& stack, std::span<const std::string> chain) {
  for (std::size_t steps = 0; steps < options_.horizon; ++steps) {
    switch (stack.need()) {
      case Stack::Need::method:
        play_method(stack);
        break;
      case Stack::Need::command:
        play_command(stack);
        break;
      case Stack::Need::delegate:
        if (!play_delegation(stack, chain)) {
          account_.chance = 1;
          return;
        }
        break;
      case Stack::Need::announcement:
        if (notes_changes_ && stack.entry().signature->kind == detail::Kind::news) {
          account_.changes.push_back({chain.back(), 0, {stack.call().name(), stack.call().args()}});
        }
        stack.complete(true);
        break;
      case Stack::Need::nothing:
        account_.chance = stack.has_succeeded() ? 1 : 0;
        return;
    }
  }
  is_cut_ = stack.need() != Stack::Need::nothing;
  account_.chance = is_cut_ || stack.has_succeeded() ? 1 : 0;
}

std::size_t Rollouts::choose(std::size_t count, std::uint64_t options_hash) {
  if (count == 1 || (options_.rollouts == 0 && !options_.shuffle)) {
    return 0;
  }
  if (tree_.has_left()) {
    return random_.below(count);
  }
  history_ = mix(mix(mix(history_, count), options_hash), repertoire_.hash(scratch_));
  const std::size_t chosen = tree_.choose(history_, count, random_);
  history_ = mix(history_, chosen);
  return chosen;
}

void Rollouts::play_method(Stack& stack) {
  std::vector<Instance> instances = stack.instances();
  if (instances.empty()) {
    stack.complete(false);
    return;
  }
  std::uint64_t hash = 0;
  for (const Instance& instance : tree_.has_left() ? std::span<Instance>{} : instances) {
    hash = fingerprint(mix(hash, static_cast<std::uint64_t>(instance.method - stack.entry().methods.data())),
                       instance.option);
  }
  stack.refine(std::move(instances[choose(instances.size(), hash)]));
}

void Rollouts::play_command(Stack& stack) {
  const Outcome outcome = stack.entry().simulate(scratch_, random_, stack.call().args());
  check(outcome, stack.call());
  note(outcome.succeeded, outcome.cost, outcome.reward);
  stack.complete(outcome.succeeded);
}

std::vector<std::string> Rollouts::willing(const Stack& stack, std::span<const std::string> chain) {
  std::vector<std::string> candidates = eligible(stack, chain, options_);
  Inquiry inquiry{.task = {stack.call().name(), stack.call().args()}};
  std::erase_if(candidates, [&](const std::string& robot) {
    inquiry.robot = robot;
    const auto known = hearsay_.estimates.find(inquiry);
    if (known == hearsay_.estimates.end()) {
      wanted_.insert(inquiry);
      return false;
    }
    return known->second.chance <= 0 && known->second.reward <= 0;
  });
  return candidates;
}

bool Rollouts::play_delegation(Stack& stack, std::span<const std::string> chain) {
  // Were estimates asked for the queue too, busy robots would ask each other without end.
  if (!is_last_) {
    stack.complete(true);
    return true;
  }
  const std::vector<std::string> candidates = willing(stack, chain);
  if (candidates.empty()) {
    stack.complete(false);
    return true;
  }
  const std::string& robot = candidates[choose(candidates.size(), 0)];
  const auto known = hearsay_.estimates.find({robot, {stack.call().name(), stack.call().args()}});
  if (known == hearsay_.estimates.end() && hearsay_.is_complete) {
    return false;
  }
  if (known == hearsay_.estimates.end() || play_estimate(known->second)) {
    stack.complete(true);
  } else {
    stack.rule_out(robot);
  }
  return true;
}

bool Rollouts::play_estimate(const Account& estimate) {
  const bool succeeded = random_.fraction() < estimate.chance;
  note(succeeded, std::max(estimate.wait + estimate.cost, 0.0), estimate.reward);
  for (const Information& change : succeeded ? estimate.changes : std::span<const Information>{}) {
    if (const auto* entry = repertoire_.find(change.news.name, detail::Kind::news, change.news.args)) {
      entry->hear(scratch_, change.author, change.news.args);
    }
    if (notes_changes_) {
      account_.changes.push_back(change);
    }
  }
  return succeeded;
}

void Rollouts::note(bool succeeded, double cost, double reward) {
  account_.cost += cost;
  account_.reward += reward;
  if (!tree_.has_left()) {
    // Costs are left out: where they vary freely, no node would ever be met twice.
    history_ = mix(history_, succeeded ? 1 : 0);
  }
}

}  // namespace weft::acting
