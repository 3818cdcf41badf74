#include "conflict_search.hpp"

#include <algorithm>
#include <limits>

namespace weft::mapf {
namespace {

/// A pair that takes longer gives the bound that it has reached by then.
constexpr std::size_t pair_nodes = 16;
/// The heuristic costs many nodes of pairs, which a shorter search cannot repay.
constexpr std::size_t least_informed_nodes = 128;
/// How many conflicts are newly rated for one split, in search of a cardinal one.
constexpr std::size_t most_ratings = 32;
/// The same where the aim is fewer conflicts, and the bound matters less.
constexpr std::size_t most_focal_ratings = 4;

}  // namespace

void ConflictSearch::begin(const Instance& instance) {
  instance_ = &instance;
  goal_count_ = instance.goal_count();
  frontier_.reset(instance);
  planted_ = false;
  earlier_nodes_ += std::exchange(nodes_, 0);
  to_beat_ = Time::infinity();
  best_.reset();
  leaf_bound_ = Time::infinity();
  split_ids_.clear();
  splits_.clear();
  if (!pair_bounds_.empty()) {
    pair_bounds_ = {};
  }
}

ConflictSearch::Result ConflictSearch::resume(Time to_beat, std::size_t work) {
  to_beat_ = std::min(to_beat_, to_beat);
  if (!std::exchange(planted_, true)) {
    if (std::optional<ConflictNode> root = tree_.plant(*instance_, to_beat_)) {
      admit(std::move(*root));
    } else if (instance_->limits.stop.reached()) {
      leaf_bound_ = instance_->least_cost();
    }
  }
  pause_at_ = low_level_.work() + work;
  Result result{.bound = search()};
  if (best_) {
    result.routes = to_routes(*instance_, tree_.paths(*best_));
    best_.reset();
  }
  return result;
}

/// Returns the bound that it has proved.
Time ConflictSearch::search() {
  // With two goals, the search on the pair would be this one over again.
  const Limits& limits = instance_->limits;
  const bool informs =
      limits.techniques.heuristic && goal_count_ > 2 && limits.conflict_nodes >= least_informed_nodes;
  while (true) {
    const Time bound = std::min({frontier_.bound(), leaf_bound_, to_beat_});
    if (to_beat_ <= instance_->allowed_cost(bound) || frontier_.bound() >= to_beat_ || is_spent() ||
        must_pause()) {
      return bound;
    }
    auto [node, lowest] = frontier_.pop();
    if (informs && (lowest || nodes_ == 0) && !node.informed) {
      inform(node);
      admit(std::move(node));
    } else if (node.bound < to_beat_) {
      expand(node, lowest);
    }
  }
}

bool ConflictSearch::is_spent() const {
  if (!planted_) {
    return instance_->limits.conflict_nodes == 0;
  }
  constexpr std::size_t pair_bytes = 2 * sizeof(PairKey);
  const std::size_t bytes = tree_.bytes() + frontier_.bytes() + splits_.capacity() * sizeof(Split) +
                            pair_bounds_.size() * pair_bytes;
  const Limits& limits = instance_->limits;
  return nodes_ >= limits.conflict_nodes || bytes > limits.memory_bytes;
}

bool ConflictSearch::must_pause() const {
  return low_level_.work() >= pause_at_ || instance_->limits.stop.reached();
}

void ConflictSearch::admit(ConflictNode node) {
  if (node.bound >= to_beat_) {
    return;
  }
  if (!node.conflicts.empty()) {
    frontier_.push(std::move(node));
    return;
  }
  leaf_bound_ = std::min(leaf_bound_, node.bound);
  if (node.cost < to_beat_) {
    to_beat_ = node.cost;
    best_ = std::move(node);
  }
}

void ConflictSearch::expand(const ConflictNode& node, bool lowest) {
  // A node that is split to raise the bound has no use for dearer paths.
  const Time affordable = lowest ? node.cost : instance_->allowed_cost(node.least);
  boost::container::small_vector<ConflictNode, 2> children;
  for (const Branch& branch : choose_split(node, lowest)) {
    std::optional<ConflictNode> child = tree_.child(node, branch, to_beat_);
    if (!child) {
      continue;
    }
    // Bypass: a path that is as good and has fewer conflicts replaces the old one, and nothing is split.
    if (instance_->limits.techniques.bypass && child->cost <= affordable &&
        child->conflicts.size() < node.conflicts.size()) {
      tree_.loosen(*child, node);
      frontier_.learn(node, *child);
      admit(std::move(*child));
      return;
    }
    children.push_back(std::move(*child));
  }
  ++nodes_;
  if (!children.empty()) {
    frontier_.learn(node, *std::ranges::min_element(children, {}, [](const ConflictNode& child) {
                      return std::pair{child.conflicts.size(), child.cost};
                    }));
  }
  for (ConflictNode& child : children) {
    admit(std::move(child));
  }
}

/// Cardinal conflicts first, then by kind, then the earliest, since resolving it changes what follows.
Branches ConflictSearch::choose_split(const ConflictNode& node, bool lowest) {
  const auto begin_of = [this](ConflictId conflict) { return tree_[conflict].begin(); };
  const ConflictId earliest = *std::ranges::min_element(node.conflicts, {}, begin_of);
  if (goal_count_ < 2) {
    // No conflict is cardinal, and there is no symmetry between two goals to break.
    return split_holds(*instance_, tree_[earliest]);
  }
  if (!instance_->limits.techniques.priorities) {
    return split_of(node, earliest).branches;
  }
  candidates_ = node.conflicts;
  std::ranges::sort(candidates_, {}, [&](ConflictId conflict) {
    return std::tuple{!tree_[conflict].at_target(), begin_of(conflict), conflict};
  });
  const std::size_t ratings = lowest ? most_ratings : most_focal_ratings;
  const std::size_t rated_before = splits_.size();
  ConflictId best;
  std::pair<int, Split::Kind> best_merit{-1, {}};
  for (const ConflictId conflict : candidates_) {
    const Split& split = split_of(node, conflict);
    if (const std::pair merit{split.costly, split.kind}; merit > best_merit) {
      best = conflict;
      best_merit = merit;
    }
    if (best_merit >= std::pair{2, Split::Kind::corridor} || splits_.size() - rated_before >= ratings) {
      break;
    }
  }
  return split_of(node, best).branches;
}

const Split& ConflictSearch::split_of(const ConflictNode& node, ConflictId conflict) {
  split_ids_.resize(std::max(split_ids_.size(), conflict.index() + 1));
  if (!split_ids_[conflict].valid()) {
    const Conflict& found = tree_[conflict];
    split_ids_[conflict] = splits_.add(
        splitter_.split(*instance_, found, tree_.party(node, found.first.mover, first_constraints_),
                        tree_.party(node, found.second.mover, second_constraints_)));
  }
  return splits_[split_ids_[conflict]];
}

/// A pause leaves the node as it was, and loses nothing: the pairs are remembered.
void ConflictSearch::inform(ConflictNode& node) {
  dependencies_.clear();
  for (const ConflictId conflict : node.conflicts) {
    const auto [first, second] = std::minmax(tree_[conflict].first.mover, tree_[conflict].second.mover);
    if (!instance_->movers[first].idle() && !instance_->movers[second].idle()) {
      dependencies_.push_back({.first = first, .second = second});
    }
  }
  const auto movers_of = [](const Dependency& pair) { return std::pair{pair.first, pair.second}; };
  std::ranges::sort(dependencies_, {}, movers_of);
  dependencies_.erase(std::ranges::unique(dependencies_, {}, movers_of).begin(), dependencies_.end());
  for (Dependency& pair : dependencies_) {
    if (must_pause()) {
      return;
    }
    const Time bound = pair_bound(node, pair.first, pair.second);
    if (!bound.finite()) {
      node.bound = bound;
      return;
    }
    pair.loss = bound - tree_.least(node, pair.first) - tree_.least(node, pair.second);
  }
  std::erase_if(dependencies_, [](const Dependency& pair) { return pair.loss <= Time{}; });
  node.bound = std::max(node.bound, node.least + least_loss(dependencies_));
  node.informed = true;
}

Time ConflictSearch::pair_bound(const ConflictNode& node, MoverId first, MoverId second) {
  const auto [known, fresh] =
      pair_bounds_.try_emplace({first.index(), second.index(), tree_.constraints_id(node, first).index(),
                                tree_.constraints_id(node, second).index()});
  if (!fresh) {
    return known->second;
  }
  if (!pair_search_) {
    pair_search_ = std::make_unique<ConflictSearch>(instance_->network, low_level_, splitter_);
  }
  Instance pair = *instance_;
  pair.limits.conflict_nodes = pair_nodes;
  pair.limits.suboptimality = 1;
  pair.limits.techniques.heuristic = false;
  ConflictSearch& search = *pair_search_;
  search.begin(pair);
  search.planted_ = true;
  search.pause_at_ = std::numeric_limits<std::size_t>::max();
  if (auto root = search.tree_.plant(pair, tree_.party(node, first, first_constraints_),
                                     tree_.party(node, second, second_constraints_))) {
    search.admit(std::move(*root));
  }
  known->second = search.search();
  return known->second;
}

}  // namespace weft::mapf
