#include "forward_pass.hpp"

#include <algorithm>
#include <bit>

namespace weft::improve {
namespace {

constexpr std::size_t least_stride = 8;
constexpr std::size_t most_snapshots = 16;

template <class Items>
auto from(Items& items, std::size_t index) {
  return items.begin() + static_cast<std::ptrdiff_t>(index);
}

}  // namespace

ForwardPass::ForwardPass(const Sketch& sketch)
    : stride_(std::bit_ceil(std::max(least_stride, count_turns(sketch) / most_snapshots))),
      floor_(sketch),
      turns_(count_turns(sketch)),
      snapshots_(turns_.size() / stride_ + 1, floor_),
      kept_turns_(turns_),
      kept_snapshots_(snapshots_),
      reach_(turns_.size()) {}

ForwardPass::Stretch ForwardPass::difference(const Solution& solution) const {
  const std::vector<GroupId>& order = solution.order;
  if (kept_.order.empty()) {
    return {0, order.size()};
  }
  const auto first_of = [&](auto forward) { return static_cast<std::size_t>(forward - order.begin()); };
  const auto end_of = [&](auto backward) { return static_cast<std::size_t>(order.rend() - backward); };
  Stretch stretch{first_of(std::mismatch(order.begin(), order.end(), kept_.order.begin()).first),
                  end_of(std::mismatch(order.rbegin(), order.rend(), kept_.order.rbegin()).first)};
  for (const GroupId id : solution.choices.ids()) {
    if (solution.choices[id] != kept_.choices[id]) {
      stretch.first = std::min(stretch.first, first_of(std::find(order.begin(), order.end(), id)));
      stretch.end = std::max(stretch.end, end_of(std::find(order.rbegin(), order.rend(), id)));
    }
  }
  return stretch;
}

void ForwardPass::take(GroupId id, const Solution& solution) {
  floor_.take(id, solution.choices[id], turns_);
  if ((floor_.taken() & (stride_ - 1)) == 0) {
    snapshots_[floor_.taken() / stride_] = floor_;
  }
}

void ForwardPass::take_waiting(const Solution& solution) {
  for (auto next = waiting_.begin(); next != waiting_.end();) {
    if (floor_.can_take(*next, solution.choices[*next])) {
      take(*next, solution);
      waiting_.erase(next);
      next = waiting_.begin();
    } else {
      ++next;
    }
  }
}

std::optional<Score> ForwardPass::run(const Solution& solution, Time give_up) {
  const Stretch changed = difference(solution);
  if (changed.first >= changed.end) {
    return std::nullopt;
  }
  std::copy(from(kept_turns_, resumed_at_), from(kept_turns_, floor_.taken()), from(turns_, resumed_at_));
  floor_ = kept_snapshots_[changed.first / stride_];
  resumed_at_ = floor_.taken();
  waiting_.clear();
  for (std::size_t index = resumed_at_; index < solution.order.size(); ++index) {
    const GroupId id = solution.order[index];
    if (index >= changed.first && !floor_.can_take(id, solution.choices[id])) {
      waiting_.push_back(id);
      continue;
    }
    take(id, solution);
    if (!waiting_.empty()) {
      take_waiting(solution);
    } else if (const TurnId turn{index};
               index >= changed.end &&
               reach_[turn] + turns_[turn].start - kept_turns_[turn].start > give_up) {
      return std::nullopt;
    }
    if (floor_.makespan() > give_up) {
      return std::nullopt;
    }
  }
  return waiting_.empty() ? std::optional{floor_.score(turns_)} : std::nullopt;
}

void ForwardPass::keep(const Solution& solution) {
  kept_.choices = solution.choices;
  kept_.order.resize(turns_.size());
  std::copy(from(turns_, resumed_at_), turns_.end(), from(kept_turns_, resumed_at_));
  std::swap_ranges(from(snapshots_, resumed_at_ / stride_ + 1), snapshots_.end(),
                   from(kept_snapshots_, resumed_at_ / stride_ + 1));
  resumed_at_ = floor_.taken();
  for (const TurnId turn : turns_.ids()) {
    kept_.order[turn.index()] = turns_[turn].group;
    reach_[turn] = turns_[turn].end;
  }
  for (std::size_t index = turns_.size(); index-- > 0;) {
    if (const TurnId blocker = turns_[TurnId{index}].blocker; blocker.valid()) {
      reach_[blocker] = std::max(reach_[blocker], reach_[TurnId{index}]);
    }
  }
}

}  // namespace weft::improve
