#include <algorithm>
#include <unordered_map>

#include <weft/scheduler/history.hpp>

namespace weft {
namespace {

class Historian {
 public:
  Historian(const Model& original, const Ledger& ledger, std::span<const JobPtr> over)
      : domain_(original.domain()), problem_(original.problem()) {
    problem_.objects.insert(problem_.objects.end(), ledger.objects.begin(), ledger.objects.end());
    std::map<JobNumber, JobPtr> all = ledger.jobs;
    for (const JobPtr& job : over) {
      all.emplace(job->number, job);
    }
    for (const auto& [number, job] : all) {
      jobs_.push_back({job, job->origin.valid() ? job->origin : problem_.requests.add(job->request)});
    }
  }

  History run(const Plan& future) && {
    add_actions(future);
    for (const PlanConstraint& constraint : future.constraints) {
      const auto moved = [&](PlanPoint point) {
        return PlanPoint{point.step.valid() ? steps_.at(future.actions[point.step].number) : StepId{},
                         point.endpoint};
      };
      plan_.constraints.push_back(
          {moved(constraint.from), moved(constraint.to), constraint.min, constraint.max});
    }
    for (const auto& [job, request] : jobs_) {
      if (job->is_planned() || job->status == Status::completed) {
        add_tree(*job, request);
      } else {
        plan_.unplanned.push_back(
            {request, false,
             std::string{name_of(job->status)} + (job->cause.empty() ? "" : ": ") + job->cause});
      }
    }
    return {{domain_, std::move(problem_)}, std::move(plan_)};
  }

 private:
  struct Entry {
    JobPtr job;
    RequestId request;
  };

  void add_actions(const Plan& future) {
    std::vector<std::pair<const Commitment*, RequestId>> past;
    std::unordered_map<ActionNumber, RequestId> owners;
    for (const auto& [job, request] : jobs_) {
      for (const Commitment& one : job->commitments) {
        if (one.phase < Phase::done) {
          owners[one.number] = request;
        } else if (one.action.valid()) {
          past.emplace_back(&one, request);
        }
      }
    }
    std::ranges::sort(past, {}, [](const auto& entry) { return entry.first->start_rank; });
    for (const auto& [one, request] : past) {
      plan_.actions.add({.action = one->action,
                         .args = one->args,
                         .start = one->start,
                         .duration = one->end - one->start,
                         .latest_start = one->start,
                         .request = request,
                         .repair = one->repair,
                         .number = one->number,
                         .phase = one->phase});
    }
    for (PlannedAction action : future.actions) {
      action.request = owners.at(action.number);
      plan_.actions.add(std::move(action));
    }
    std::ranges::stable_sort(plan_.actions, {}, &PlannedAction::start);
    for (const StepId step : plan_.actions.ids()) {
      steps_[plan_.actions[step].number] = step;
    }
    for (PlannedAction& action : plan_.actions) {
      for (StepId& awaited : action.after) {
        awaited = steps_.at(future.actions[awaited].number);
      }
    }
  }

  void add_tree(const Job& job, RequestId request) {
    IdVector<BranchId, std::vector<std::pair<SubtaskId, PlanNode>>> children(job.tree.size());
    for (const Commitment& one : job.commitments) {
      if (one.leaf.valid() && one.action.valid()) {
        const Branch& leaf = job.tree[one.leaf];
        children[leaf.method.valid() ? one.leaf : leaf.parent].emplace_back(leaf.subtask,
                                                                            steps_.at(one.number));
      }
    }
    for (std::size_t index = job.tree.size(); index-- > 0;) {
      const Branch& branch = job.tree[BranchId{index}];
      std::ranges::sort(children[BranchId{index}]);
      std::vector<PlanNode> nodes;
      for (const auto& [subtask, node] : children[BranchId{index}]) {
        nodes.push_back(node);
      }
      if (!branch.parent.valid()) {
        plan_.requests.push_back({request, std::move(nodes)});
      } else if (branch.method.valid()) {
        children[branch.parent].emplace_back(branch.subtask,
                                             plan_.tasks.add(task_of(branch, std::move(nodes))));
      }
    }
  }

  PlannedTask task_of(const Branch& branch, std::vector<PlanNode> children) const {
    const Method& method = domain_.methods[branch.method];
    PlannedTask task{.task = method.task, .method = branch.method, .children = std::move(children)};
    for (const Term& arg : method.task_args) {
      task.args.push_back(arg.kind == Term::Kind::variable ? branch.binding[arg.variable]
                                                           : arg.constant.object());
    }
    return task;
  }

  const Domain& domain_;
  Problem problem_;
  std::vector<Entry> jobs_;
  Plan plan_;
  std::unordered_map<ActionNumber, StepId> steps_;
};

}  // namespace

History assemble_history(const Model& original, const Ledger& ledger, const Plan& future,
                         std::span<const JobPtr> over) {
  return Historian(original, ledger, over).run(future);
}

}  // namespace weft
