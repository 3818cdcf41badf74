#include "tree.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace weft::acting {

void Tree::begin_rollout(Mode mode) {
  mode_ = mode;
  has_left_ = false;
  path_.clear();
}

std::size_t Tree::best_at(const Node& node, double bonus) {
  const auto worth = [bonus](const Arm& arm) {
    return arm.visits == 0 ? -std::numeric_limits<double>::infinity()
                           : arm.mean + bonus / std::sqrt(arm.visits);
  };
  return static_cast<std::size_t>(std::ranges::max_element(node.arms, {}, worth) - node.arms.begin());
}

std::size_t Tree::choose(std::uint64_t key, std::size_t count, Random& random) {
  if (mode_ == Mode::exploit) {
    const auto found = nodes_.find(key);
    has_left_ = found == nodes_.end();
    return has_left_ ? random.below(count) : best_at(found->second, 0);
  }
  const auto [place, is_new] = nodes_.try_emplace(key);
  Node& node = place->second;
  if (is_new) {
    node.arms.resize(count);
    node.untried.resize(count);
    std::iota(node.untried.begin(), node.untried.end(), 0);
    root_ = root_ == nullptr ? &node : root_;
    has_left_ = true;
  }
  std::size_t arm = 0;
  if (node.untried.empty()) {
    // Where all rollouts have come out the same, the arms take turns.
    const double spread = node.most > node.least ? node.most - node.least : 1;
    arm = best_at(node, exploration_ * spread * std::sqrt(std::log(node.visits)));
  } else {
    std::swap(node.untried[random.below(node.untried.size())], node.untried.back());
    arm = node.untried.back();
    node.untried.pop_back();
  }
  path_.push_back({&node, arm});
  return arm;
}

void Tree::learn(double utility) {
  for (const auto [node, index] : path_) {
    Arm& arm = node->arms[index];
    arm.mean += (utility - arm.mean) / ++arm.visits;
    ++node->visits;
    node->least = std::min(node->least, utility);
    node->most = std::max(node->most, utility);
  }
}

}  // namespace weft::acting
