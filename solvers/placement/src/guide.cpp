#include "guide.hpp"

#include <algorithm>

namespace weft::placement {
namespace {

/// A condition on changing state was checked once, in a state that is gone.
std::vector<VariableId> parameters_of_past_checks(const Model& model, const Network& network) {
  std::vector<VariableId> parameters;
  for (const Condition& condition : network.conditions) {
    if (!htn::is_static(model, condition)) {
      std::ranges::copy(htn::parameters_in(condition, network.scope), std::back_inserter(parameters));
    }
  }
  return parameters;
}

}  // namespace

std::map<BranchId, Past> past_of(const PartialPlan& plan, const Job& job) {
  std::map<BranchId, Past> pasts;
  for (const Commitment& one : job.commitments) {
    if (!one.leaf.valid() || one.phase == Phase::planned) {
      continue;
    }
    Past& past = pasts.try_emplace(one.leaf, Past{.leaf = one.leaf}).first->second;
    past.start = std::min(past.start, one.start);
    past.acted = past.acted || one.action.valid();
    if (one.phase == Phase::running) {
      past.running.push_back(std::ranges::find(plan.steps, one.number, &Step::number)->end);
    } else {
      past.end = std::max(past.end, one.end);
    }
  }
  for (const Commitment& one : job.commitments) {
    if (const auto past = pasts.find(one.leaf); one.phase == Phase::planned && past != pasts.end()) {
      past->second.is_whole = false;
    }
  }
  return pasts;
}

bool pin(PartialPlan& plan, NodeId leaf, const Past& past) {
  const stn::PointId end = plan.times.end(leaf);
  if (!plan.network.fix(plan.times.start(leaf), past.start)) {
    return false;
  }
  if (past.is_whole && past.running.empty()) {
    return plan.network.fix(end, past.end);
  }
  // The leaf's end and that of its one action were the same point when it started.
  return plan.times.bound(stn::Network::origin, end, past.end) &&
         std::ranges::all_of(past.running,
                             [&](stn::PointId running) { return plan.times.order(running, end); }) &&
         (!past.is_whole || past.running.size() > 1 || plan.times.bound(end, past.running.front(), {}));
}

Guide::Guide(const PartialPlan& plan, const Job& job)
    : model_(plan.model()), job_(job), pasts_(past_of(plan, job)), progress_(job.tree.size()) {
  // An f-method that is half done is asked again, from the state that holds.
  std::erase_if(pasts_, [](const auto& entry) { return !entry.second.is_whole; });
  IdVector<BranchId, char> is_parent(job.tree.size());
  for (const BranchId id : job.tree.ids()) {
    if (const BranchId parent = job.tree[id].parent; parent.valid()) {
      progress_[id].depth = progress_[parent].depth + 1;
      is_parent[parent] = 1;
    }
  }
  for (std::size_t index = job.tree.size(); index-- > 0;) {
    const BranchId id{index};
    Progress& own = progress_[id];
    if (is_parent[id] == 0) {
      own.has_begun = own.is_finished = pasts_.contains(id);
    }
    deepest_ = own.has_begun && !own.is_finished ? std::max(deepest_, own.depth) : deepest_;
    if (const BranchId parent = job.tree[id].parent; parent.valid()) {
      progress_[parent].has_begun = progress_[parent].has_begun || own.has_begun;
      progress_[parent].is_finished = progress_[parent].is_finished && own.is_finished;
    }
  }
  choose_what_binds();
}

bool Guide::let_go() {
  if (deepest_ == 0) {
    return false;
  }
  --deepest_;
  choose_what_binds();
  return true;
}

void Guide::choose_what_binds() {
  children_.clear();
  precedents_.clear();
  const auto network_of = [&](const Branch& branch) -> const Network& {
    return branch.method.valid() ? model_.domain().methods[branch.method].body : job_.request.network;
  };
  const auto keep = [&](BranchId id, VariableId variable) {
    precedents_[id].binding[variable] = job_.tree[id].binding[variable];
  };
  for (const BranchId id : job_.tree.ids()) {
    const Branch& branch = job_.tree[id];
    const Progress& own = progress_[id];
    if (!own.has_begun || (!own.is_finished && own.depth > deepest_) ||
        (branch.parent.valid() && !precedents_.contains(branch.parent))) {
      continue;
    }
    precedents_[id] = {branch.method, own.is_finished ? branch.binding : Binding(branch.binding.size())};
    children_[{branch.parent, branch.subtask}] = id;
    if (branch.parent.valid()) {
      for (const Term& arg : network_of(job_.tree[branch.parent]).subtasks[branch.subtask].args) {
        if (arg.kind == Term::Kind::variable) {
          keep(branch.parent, arg.variable);
        }
      }
    }
    if (!own.is_finished) {
      std::ranges::for_each(parameters_of_past_checks(model_, network_of(branch)),
                            [&](VariableId variable) { keep(id, variable); });
    }
  }
}

BranchId Guide::find(const htn::Tree& tree, NodeId node) const {
  std::vector<SubtaskId> path;
  for (; tree[node].parent.valid(); node = tree[node].parent) {
    path.push_back(tree[node].subtask);
  }
  BranchId id = precedents_.empty() ? BranchId{} : BranchId{0};
  for (; id.valid() && !path.empty(); path.pop_back()) {
    const auto child = children_.find({id, path.back()});
    id = child == children_.end() ? BranchId{} : child->second;
  }
  return id;
}

const htn::Precedent* Guide::precedent(const htn::Tree& tree, NodeId node) const {
  const BranchId id = find(tree, node);
  return id.valid() ? &precedents_.at(id) : nullptr;
}

const Past* Guide::past(const htn::Tree& tree, NodeId leaf) const {
  const auto found = pasts_.find(find(tree, leaf));
  return found == pasts_.end() ? nullptr : &found->second;
}

}  // namespace weft::placement
