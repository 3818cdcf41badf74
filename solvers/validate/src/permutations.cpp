#include "permutations.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

namespace weft::validation {

bool Permutations::Entry::operator<(const Entry& other) const {
  if (call.task != other.call.task) {
    return call.task < other.call.task;
  }
  if (!std::ranges::equal(call.args, other.call.args)) {
    return std::ranges::lexicographical_compare(call.args, other.call.args);
  }
  return std::tie(start, child) < std::tie(other.start, other.child);
}

Permutations::Permutations(const Model& model, const Tree& tree, const Instance& instance, Binding binding,
                           Orderings orderings)
    : model_(model),
      tree_(tree),
      instance_(instance),
      binding_(std::move(binding)),
      orderings_(orderings),
      levels_(1) {
  for (std::size_t child = 0; child < instance.children.size(); ++child) {
    unused_by_call_.insert(by_call(child));
    unused_by_task_.insert(by_task(child));
  }
}

std::optional<Matching> Permutations::next(Budget& budget) {
  while (!levels_.empty()) {
    if (!advance(SubtaskId{levels_.size() - 1}, budget)) {
      levels_.pop_back();
    } else if (levels_.size() < instance_.children.size()) {
      levels_.emplace_back();
    } else if (auto matching = unless_as_listed()) {
      budget.spend(levels_.size());
      return matching;
    }
  }
  return std::nullopt;
}

Permutations::Entry Permutations::by_call(std::size_t child) const {
  const PlanNode node = instance_.children[child];
  return {tree_.call(node), tree_.extent(node).before, child};
}

Permutations::Entry Permutations::by_task(std::size_t child) const {
  Entry entry = by_call(child);
  entry.call.args = {};
  return entry;
}

std::optional<std::size_t> Permutations::candidate_after(const Subtask& subtask,
                                                         std::optional<std::size_t> tried) const {
  Arguments args;
  for (const Term& term : subtask.args) {
    args.push_back(term.kind == Term::Kind::variable ? binding_[term.variable] : term.constant.object());
  }
  const bool ground = std::ranges::all_of(view(args), &ObjectId::valid);
  const Call wanted{subtask.task, ground ? view(args) : std::span<const ObjectId>{}};
  const std::set<Entry>& unused = ground ? unused_by_call_ : unused_by_task_;
  const auto found = tried ? unused.upper_bound({wanted, by_call(*tried).start, *tried})
                           : unused.lower_bound({.call = wanted});
  if (found == unused.end() || found->call.task != wanted.task ||
      !std::ranges::equal(found->call.args, wanted.args)) {
    return std::nullopt;
  }
  return found->child;
}

/// Gives up the subtask's child, if it has one, and takes the next that fits.
bool Permutations::advance(SubtaskId subtask, Budget& budget) {
  Level& level = levels_[subtask];
  if (level.child) {
    unused_by_call_.insert(by_call(*level.child));
    unused_by_task_.insert(by_task(*level.child));
  }
  do {
    unbind(level);
    budget.spend(1);
    level.child = candidate_after(instance_.network.subtasks[subtask], level.child);
    if (!level.child || budget.spent()) {
      return false;
    }
  } while (!take(subtask, *level.child));
  unused_by_call_.erase(by_call(*level.child));
  unused_by_task_.erase(by_task(*level.child));
  return true;
}

bool Permutations::take(SubtaskId subtask, std::size_t child) {
  const PlanNode node = instance_.children[child];
  Level& level = levels_[subtask];
  level.finish = initial_state;
  for (const SubtaskId predecessor : instance_.predecessors[subtask]) {
    level.finish = std::max(level.finish, levels_[predecessor].finish);
  }
  if (orderings_ == Orderings::keep && level.finish > tree_.extent(node).before) {
    return false;
  }
  level.finish = std::max(level.finish, tree_.extent(node).after);

  const std::vector<Term>& terms = instance_.network.subtasks[subtask].args;
  for (const Term& term : terms) {
    if (term.kind == Term::Kind::variable && !binding_[term.variable].valid()) {
      level.bound.push_back(term.variable);
    }
  }
  return unify(model_, instance_.network.scope, terms, tree_.call(node).args, binding_);
}

void Permutations::unbind(Level& level) {
  for (const VariableId variable : level.bound) {
    binding_[variable] = {};
  }
  level.bound.clear();
}

std::optional<Matching> Permutations::unless_as_listed() const {
  Matching matching;
  for (const Level& level : levels_) {
    matching.add(instance_.children[*level.child]);
  }
  return std::ranges::equal(matching, instance_.children) ? std::nullopt : std::optional{std::move(matching)};
}

}  // namespace weft::validation
