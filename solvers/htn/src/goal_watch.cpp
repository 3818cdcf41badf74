#include "goal_watch.hpp"

#include <algorithm>

namespace weft::htn {
namespace {

/// Names the literals of one predicate and sign that have the given arguments. No object matches any.
std::uint64_t group_key(FluentId predicate, bool wanted, const Args& args) {
  std::uint64_t key = mix(predicate.index(), wanted ? 1 : 0);
  for (const ObjectId arg : args) {
    key = mix(key, arg.index());
  }
  return key;
}

/// Groups are kept for all arguments, for one, and for none.
void keep_one_unless_all(Args& args) {
  if (const auto first = std::ranges::find_if(args, &ObjectId::valid);
      first != args.end() && !std::ranges::all_of(args, &ObjectId::valid)) {
    std::fill(first + 1, args.end(), ObjectId{});
  }
}

}  // namespace

GoalWatch::GoalWatch(Trail& trail, const Hierarchy& hierarchy, Cells& cells, const Tree& tree,
                     const PlainState& state, const Conditions& goal)
    : trail_(trail),
      touches_(hierarchy.touches()),
      tree_(tree),
      state_(state),
      statuses_(trail),
      supporters_(trail),
      supported_(trail),
      shares_(trail),
      met_(trail),
      neglected_at_(trail) {
  for (const Condition& condition : goal) {
    add_literal(condition, cells);
  }
}

void GoalWatch::add_literal(const Condition& condition, Cells& cells) {
  const bool wanted = condition.kind != Condition::Kind::negation;
  const Condition& atom = wanted ? condition : condition.children.front();
  Args args;
  std::ranges::transform(atom.terms, std::back_inserter(args),
                         [](const Term& term) { return term.constant.object(); });
  if (atom.kind != Condition::Kind::atom || !std::ranges::all_of(args, &ObjectId::valid)) {
    return;
  }
  const CellId cell = cells.intern(atom.predicate, span_of(args));
  by_cell_.resize(std::max(by_cell_.size(), cell.index() + 1));
  if (by_cell_[cell].valid()) {
    return;
  }
  const LiteralId id = by_cell_[cell] = literals_.add({&condition, wanted});
  const auto join = [&](const Args& pattern) {
    const auto [entry, is_new] =
        groups_by_key_.try_emplace(group_key(atom.predicate, wanted, pattern), members_.size());
    if (is_new) {
      members_.add({});
      supporters_.add(0);
    }
    members_[entry->second].push_back(id);
    literals_[id].groups.push_back(entry->second);
  };
  join(args);
  for (std::size_t position = 0; position < args.size(); ++position) {
    Args pattern(args.size());
    pattern[position] = args[position];
    join(pattern);
  }
  join(Args(args.size()));
  neglected_at_.add({});
  if (std::ranges::count(predicates_, atom.predicate) == 0) {
    predicates_.push_back(atom.predicate);
  }
  const bool holds = state_.at(cell).is_true() == wanted;
  statuses_.add(holds ? Status::met : Status::unmet);
  met_.edit() += holds ? 1U : 0U;
}

void GoalWatch::support(NodeId node) {
  const Args task_args = tree_.args(node);
  scratch_.clear();
  Args pattern;
  for (const FluentId predicate : predicates_) {
    for (const Touch& touch : touches_.of(tree_[node].task, predicate)) {
      pattern.clear();
      for (const ArgPattern& arg : touch.args) {
        pattern.push_back(arg.parameter.valid() ? task_args[arg.parameter.index()] : arg.object);
      }
      keep_one_unless_all(pattern);
      const auto group = groups_by_key_.find(group_key(predicate, touch.kind == Touch::Kind::adds, pattern));
      if (group != groups_by_key_.end() && std::ranges::count(scratch_, group->second) == 0) {
        scratch_.push_back(group->second);
      }
    }
  }
  shares_.cover(node);
  shares_.edit(node) = {supported_.size(), supported_.size() + scratch_.size()};
  for (const GroupId group : scratch_) {
    ++supporters_.edit(group);
    supported_.add(group);
  }
}

void GoalWatch::allow_guesses(bool allowed) {
  guessing_ = allowed;
  for (Literal& literal : literals_) {
    literal.fragile = false;
  }
}

bool GoalWatch::is_lost(LiteralId id) const {
  const auto is_supported = [&](GroupId group) { return supporters_[group] > 0; };
  return statuses_[id] == Status::unmet && std::ranges::none_of(literals_[id].groups, is_supported);
}

const Condition* GoalWatch::if_lost(LiteralId id) {
  if (!is_lost(id)) {
    return nullptr;
  }
  LiteralId culprit;
  for (const LiteralId other : IdRange<LiteralId>{guessing_ ? literals_.size() : 0}) {
    if (neglected_at_[other].valid() && is_lost(other) && (!blame_ || neglected_at_[other] < *blame_)) {
      blame_ = neglected_at_[other];
      culprit = other;
    }
  }
  if (culprit.valid()) {
    literals_[culprit].fragile = true;
  }
  return literals_[id].condition;
}

const Condition* GoalWatch::neglect(LiteralId id) {
  const std::span named = std::span{literals_[id].groups}.first(literals_[id].groups.size() - 1);
  if (!guessing_ || statuses_[id] != Status::unmet ||
      std::ranges::any_of(named, [&](GroupId group) { return supporters_[group] > 0; })) {
    return if_lost(id);
  }
  neglected_at_.edit(id) = trail_.mark();
  return literals_[id].fragile ? literals_[id].condition : if_lost(id);
}

const Condition* GoalWatch::withdraw(NodeId node) {
  for (std::size_t entry = shares_[node].first; entry < shares_[node].last; ++entry) {
    const GroupId group = supported_[EntryId{entry}];
    if (--supporters_.edit(group) > 0) {
      continue;
    }
    for (const LiteralId id : members_[group]) {
      if (const Condition* lost = group == literals_[id].groups.back() ? if_lost(id) : neglect(id)) {
        return lost;
      }
    }
  }
  return nullptr;
}

const Condition* GoalWatch::expanded(NodeId node) {
  if (literals_.empty()) {
    return nullptr;
  }
  for (const SubtaskId subtask : tree_.network(node).subtasks.ids()) {
    support(tree_.child(node, subtask));
  }
  if (tree_[node].parent.valid()) {
    return withdraw(node);
  }
  for (const LiteralId id : literals_.ids()) {
    if (const Condition* lost = if_lost(id)) {
      return lost;
    }
  }
  return nullptr;
}

const Condition* GoalWatch::acted(NodeId leaf) {
  return literals_.empty() ? nullptr : withdraw(leaf);
}

const Condition* GoalWatch::changed(CellId cell) {
  const LiteralId id = cell.index() < by_cell_.size() ? by_cell_[cell] : LiteralId{};
  if (!id.valid()) {
    return nullptr;
  }
  const bool holds = state_.at(cell).is_true() == literals_[id].wanted;
  if (holds == (statuses_[id] != Status::unmet)) {
    return nullptr;
  }

  statuses_.edit(id) = holds ? Status::met : Status::unmet;
  met_.edit() = holds ? *met_ + 1 : *met_ - 1;
  return neglect(id);
}

}  // namespace weft::htn
