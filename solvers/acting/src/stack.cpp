#include "stack.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

#include <fmt/core.h>

#include <weft/core/error.hpp>

namespace weft::acting {
namespace {

constexpr std::size_t deepest_stack = 1000;
/// Beyond this a method's past is dropped, so that an endless patrol takes no more memory and time as it goes
/// on.
constexpr std::size_t most_memories = 256;

}  // namespace

std::uint64_t fingerprint(std::uint64_t hash, const Value& value) {
  const auto fold = [hash]<class Type>(const Type& plain) {
    if constexpr (std::is_arithmetic_v<Type>) {
      return mix(hash, std::bit_cast<std::uint64_t>(plain));
    } else {
      return std::accumulate(
          plain.begin(), plain.end(), mix(hash, plain.size()),
          [](std::uint64_t sum, auto item) { return mix(sum, static_cast<std::uint64_t>(item)); });
    }
  };
  return std::visit(fold, value);
}

void check(const Outcome& outcome, const Call& command) {
  if (!std::isfinite(outcome.cost) || outcome.cost < 0 || !std::isfinite(outcome.reward)) {
    throw InputError(fmt::format(
        "'{}' has a cost of {} and a reward of {}; both must be finite, and the cost not negative",
        command.name(), outcome.cost, outcome.reward));
  }
}

Stack::Stack(const Repertoire& repertoire, std::any& state, Call root) : Stack(repertoire, state) {
  repertoire.index_of(root.signature_);
  frames_.push_back({.step = std::move(root)});
  begin_step();
}

std::uint64_t Stack::fingerprint_of(const Call& call) {
  return std::accumulate(call.args_.begin(), call.args_.end(),
                         std::uint64_t{call.signature_ == nullptr ? 0 : call.signature_->index + 1},
                         fingerprint);
}

Stack::Need Stack::need() const {
  if (frames_.empty()) {
    return Need::nothing;
  }
  if (is_refining()) {
    return Need::method;
  }
  const detail::Kind kind = frames_.back().step.signature_->kind;
  if (kind == detail::Kind::task) {
    return Need::delegate;
  }
  return kind == detail::Kind::command ? Need::command : Need::announcement;
}

const Call& Stack::call() const {
  return frames_[frames_.size() - (is_refining() ? 2 : 1)].step;
}

std::vector<Instance> Stack::instances() const {
  const Args& args = call().args_;
  std::vector<Instance> found;
  for (const Repertoire::Method& method : entry().methods) {
    if (method.options) {
      std::vector<Value> options = method.options(*state_, args);
      found.reserve(found.size() + options.size());
      for (Value& option : options) {
        found.push_back({&method, std::move(option)});
      }
    } else if (!method.applies || method.applies(*state_, args)) {
      found.push_back({&method});
    }
  }
  for (const Instance& tried : frames_.back().tried) {
    std::erase(found, tried);
  }
  return found;
}

void Stack::refine(Instance instance) {
  Steps steps = instance.method->begin(*state_, call().args_, instance.option);
  frames_.back().steps = std::move(steps);
  frames_.back().tried.push_back(std::move(instance));
  resume(true);
}

void Stack::rule_out(const std::string& candidate) {
  std::erase(frames_.back().candidates, std::string{candidate});
}

void Stack::complete(bool succeeded) {
  if (is_refining()) {
    frames_.pop_back();
  }
  Frame& frame = frames_.back();
  if (!succeeded && --frame.step.tries_ > 0) {
    begin_step();
  } else if (frames_.size() == 1) {
    frames_.clear();
    has_succeeded_ = succeeded;
  } else if (succeeded || frame.step.may_fail_) {
    resume(succeeded);
  } else {
    frame = {.tried = std::move(frame.tried)};
  }
}

bool Stack::run(Frame& frame, bool succeeded) {
  const auto handle = frame.steps.handle_;
  handle.promise().next = &frame.step;
  handle.promise().has_succeeded = succeeded;
  handle.resume();
  if (handle.promise().error) {
    std::rethrow_exception(handle.promise().error);
  }
  return !handle.done();
}

void Stack::resume(bool succeeded) {
  Frame& frame = frames_.back();
  if (frame.memories.size() == most_memories) {
    frame.memories = {};
    frame.has_forgotten = true;
  }
  const bool remembers = !is_replay_ && !frame.has_forgotten;
  if (remembers) {
    frame.memories.push_back({*state_, succeeded});
  }
  if (!run(frame, succeeded)) {
    frames_.pop_back();
    complete(true);
    return;
  }
  if (remembers) {
    frame.memories.back().next = fingerprint_of(frame.step);
  }
  begin_step();
}

void Stack::begin_step() {
  Frame& frame = frames_.back();
  const Call& step = frame.step;
  if (step.signature_ == nullptr && detail::fits<std::string>(step.args_)) {
    complaint_ = std::get<std::string>(step.args_.front());
    frame = {.tried = std::move(frame.tried)};
    return;
  }
  repertoire_->index_of(step.signature_);
  if (step.is_delegated_) {
    frame.candidates = step.candidates_;
  } else if (step.signature_->kind == detail::Kind::task) {
    if (frames_.size() > deepest_stack) {
      throw InputError(
          fmt::format("'{}' lies deeper than the limit of {} tasks", step.name(), deepest_stack));
    }
    frames_.emplace_back();
  }
}

void Stack::replay_frame(const Frame& original) {
  const Args& args = frames_.back().step.args_;
  Frame frame{.tried = original.tried, .candidates = original.candidates};
  for (const Memory& memory : original.memories) {
    const Instance& instance = original.tried.back();
    repertoire_->assign(*state_, memory.state);
    if (!frame.steps.handle_) {
      frame.steps = instance.method->begin(*state_, args, instance.option);
    }
    if (!run(frame, memory.had_succeeded) || fingerprint_of(frame.step) != memory.next) {
      throw InputError(fmt::format(
          "the method '{}' does not do the same again; it must go only by its arguments and the state",
          instance.method->name));
    }
  }
  frame.step.tries_ = original.step.tries_;
  frames_.push_back(std::move(frame));
}

Stack Stack::replay(std::any& scratch) const {
  constexpr std::size_t usual_depth = 16;
  Stack copy(*repertoire_, scratch);
  copy.has_succeeded_ = has_succeeded_;
  if (frames_.empty()) {
    return copy;
  }
  std::size_t lowest = frames_.size() - 1;
  while (lowest > 0 && !frames_[lowest].has_forgotten) {
    --lowest;
  }
  copy.is_replay_ = true;
  copy.frames_.reserve(frames_.size() + usual_depth);
  copy.frames_.push_back({.step = frames_[lowest].step, .candidates = frames_[lowest].candidates});
  for (std::size_t index = lowest + 1; index < frames_.size(); ++index) {
    copy.replay_frame(frames_[index]);
  }
  return copy;
}

}  // namespace weft::acting
