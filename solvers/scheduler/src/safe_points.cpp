#include "safe_points.hpp"

#include <algorithm>
#include <map>

#include <fmt/core.h>

#include <weft/core/describe.hpp>

namespace weft::scheduling {
namespace {

using Cell = Ledger::Cell;

/// Missing for a term that depends on the state.
Value plain_value(const Term& term, std::span<const ObjectId> binding) {
  if (term.kind == Term::Kind::variable && term.variable.index() < binding.size()) {
    return Value::of(binding[term.variable.index()]);
  }
  return term.constant;
}

Cell target_of(const Effect& effect, std::span<const ObjectId> args) {
  Cell cell{effect.target.fluent};
  for (const Term& arg : effect.target.args) {
    cell.args.push_back(plain_value(arg, args).object());
  }
  return cell;
}

const Network& network_of(const Model& model, const Job& job, BranchId branch) {
  const MethodId method = job.tree[branch].method;
  return method.valid() ? model.domain().methods[method].body : job.request.network;
}

/// Without an action where the branch is not a primitive task.
Commitment call_at(const Model& model, const Job& job, BranchId id) {
  Commitment call{.leaf = id};
  if (const Branch& branch = job.tree[id]; branch.parent.valid() && !branch.method.valid()) {
    const Subtask& subtask = network_of(model, job, branch.parent).subtasks[branch.subtask];
    call.action = model.domain().tasks[subtask.task].action;
    for (const Term& arg : subtask.args) {
      call.args.push_back(plain_value(arg, job.tree[branch.parent].binding).object());
    }
  }
  return call;
}

/// What the action of a leaf sets, numbers aside.
std::map<Cell, Value> settings_of(const Model& model, ActionId id, std::span<const ObjectId> args) {
  const Action& action = model.domain().actions[id];
  std::map<Cell, Value> settings;
  for (const auto* effects : {&action.start_effects, &action.end_effects}) {
    std::map<Cell, Value> at_once;
    for (const Effect& effect : *effects) {
      const Fluent& fluent = model.domain().fluents[effect.target.fluent];
      if (fluent.kind == Fluent::Kind::predicate || fluent.value_type.valid()) {
        Value& value = at_once[target_of(effect, args)];
        value = value.is_true() ? value : plain_value(effect.value, args);
      }
    }
    at_once.merge(settings);
    settings = std::move(at_once);
  }
  return settings;
}

struct Deed {
  const Commitment* commitment;
  bool is_own;
};

/// The work of all jobs that is running or done, in the order of its starts.
std::vector<Deed> deeds_of(const Ledger& ledger, const Job& job) {
  std::vector<Deed> deeds;
  for (const auto& [number, other] : ledger.jobs) {
    for (const Commitment& one : other->commitments) {
      if (!one.repair && (one.phase == Phase::running || one.phase == Phase::done)) {
        deeds.push_back({&one, number == job.number});
      }
    }
  }
  std::ranges::sort(deeds, {}, [](const Deed& deed) { return deed.commitment->start_rank; });
  return deeds;
}

class Assessment {
 public:
  Assessment(const Model& model, const Ledger& ledger, const Job& job)
      : model_(model), job_(job), begun_(job.tree.size()) {
    // What has since been set by others, or been observed otherwise, is not this job's doing.
    for (const auto& [one, is_own] : deeds_of(ledger, job)) {
      mark_begun(is_own ? one->leaf : BranchId{});
      for (const auto& [cell, value] :
           one->action.valid() ? settings_of(model, one->action, one->args) : std::map<Cell, Value>{}) {
        const auto present = ledger.state.find(cell);
        if (!is_own || (one->phase == Phase::done && present != ledger.state.end() && !value.missing() &&
                        present->second != value)) {
          set_.erase(cell);
        } else {
          set_[cell] = value;
        }
      }
    }
    list_the_rest();
  }

  Safety run() && {
    Safety safety{.hazard = hazard()};
    for (const Cell& cell : loose_) {
      std::ranges::copy_if(cell.args, std::inserter(safety.engaged, safety.engaged.end()),
                           [&](ObjectId arg) { return arg.valid() && model_.is_resource(arg); });
    }
    for (const Leaf& leaf : rest_) {
      if (loose_.empty() && hazard().empty()) {
        safety.can_stop = true;
        break;
      }
      mark_begun(leaf.branch);
      for (const auto& [cell, value] : leaf.settings) {
        set_[cell] = value;
        review(cell, &leaf);
      }
    }
    return safety;
  }

 private:
  struct Leaf {
    BranchId branch;
    std::string call;
    std::map<Cell, Value> settings;
  };

  void mark_begun(BranchId branch) {
    for (; branch.valid(); branch = job_.tree[branch].parent) {
      begun_[branch] = 1;
    }
  }

  void list_the_rest() {
    for (const BranchId id : job_.tree.ids()) {
      if (const Commitment call = begun_[id] == 0 ? call_at(model_, job_, id) : Commitment{};
          call.action.valid()) {
        rest_.push_back({id, describe_call(model_, model_.domain().actions[call.action].name, call.args),
                         settings_of(model_, call.action, call.args)});
      }
    }
    for (const Leaf& leaf : rest_) {
      for (const auto& [cell, value] : leaf.settings) {
        last_setters_[cell] = &leaf;
      }
    }
    for (const auto& [cell, value] : set_) {
      review(cell, nullptr);
    }
  }

  bool is_settled(Value present, Value last) const {
    const auto is_asked_for = [this](Value value) {
      return value.is_object() && !model_.is_resource(value.object()) && names(job_.request, value.object());
    };
    return !present.missing() && (present == last || (is_asked_for(present) && is_asked_for(last)));
  }

  void review(const Cell& cell, const Leaf* setter) {
    const auto last = last_setters_.find(cell);
    const Value value = set_.at(cell);
    if (last != last_setters_.end() && last->second != setter &&
        !is_settled(value, last->second->settings.at(cell))) {
      loose_.insert(cell);
    } else {
      loose_.erase(cell);
    }
  }

  std::string hazard() const {
    if (!loose_.empty()) {
      const auto is_held = [&](const Cell& cell) {
        return set_.at(cell).is_object() && model_.is_resource(set_.at(cell).object());
      };
      const auto held = std::ranges::find_if(loose_, is_held);
      const Cell& cell = held != loose_.end() ? *held : *loose_.begin();
      return fmt::format("{} is {} until {}", describe_cell(model_, cell.fluent, cell.args),
                         set_.at(cell).missing() ? "changed" : describe(model_, set_.at(cell)),
                         last_setters_.at(cell)->call);
    }
    std::set<std::pair<BranchId, SubtaskId>> waiting;
    for (const BranchId id : job_.tree.ids()) {
      if (begun_[id] == 0 && job_.tree[id].parent.valid() && begun_[job_.tree[id].parent] != 0) {
        waiting.emplace(job_.tree[id].parent, job_.tree[id].subtask);
      }
    }
    for (const auto& [parent, subtask] : waiting) {
      for (const Sync& sync : network_of(model_, job_, parent).syncs) {
        const auto binds = [&, parent = parent, subtask = subtask](const SyncBound& bound) {
          return bound.max.finite() && bound.to.subtask == subtask &&
                 !waiting.contains({parent, bound.from.subtask});
        };
        if (std::ranges::any_of(sync.bounds, binds)) {
          return fmt::format("it has to keep to ({})", sync.text);
        }
      }
    }
    return "";
  }

  const Model& model_;
  const Job& job_;
  IdVector<BranchId, char> begun_;
  std::map<Cell, Value> set_;
  std::vector<Leaf> rest_;
  std::map<Cell, const Leaf*> last_setters_;
  std::set<Cell> loose_;
};

}  // namespace

bool names(const Request& request, ObjectId object) {
  return std::ranges::any_of(request.network.subtasks, [&](const Subtask& subtask) {
    return std::ranges::count(subtask.args, Value::of(object), &Term::constant) > 0;
  });
}

Safety assess(const Model& model, const Ledger& ledger, const Job& job) {
  return Assessment(model, ledger, job).run();
}

std::vector<Commitment> rest_of(const Model& model, const Job& job) {
  std::set<BranchId> taken;
  std::ranges::transform(job.tree, std::inserter(taken, taken.end()), &Branch::parent);
  std::ranges::transform(job.commitments, std::inserter(taken, taken.end()), &Commitment::leaf);
  std::vector<Commitment> rest;
  for (const BranchId id : job.tree.ids()) {
    if (!taken.contains(id)) {
      rest.push_back(call_at(model, job, id));
    }
  }
  return rest;
}

std::vector<Ledger::Cell> targets_of(const Model& model, const Commitment& commitment) {
  std::vector<Cell> cells;
  for (const Effect& effect : model.domain().actions[commitment.action].end_effects) {
    cells.push_back(target_of(effect, commitment.args));
  }
  return cells;
}

}  // namespace weft::scheduling
