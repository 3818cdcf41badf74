#include "landmarks.hpp"

#include <algorithm>
#include <map>
#include <set>

#include <weft/core/describe.hpp>

namespace weft::validation {
namespace {

/// No object stands for any.
using Pattern = std::vector<ObjectId>;

/// The steps of each action: all of them under no object, and under each argument those that have it.
using StepsByArgument = std::map<std::pair<ActionId, ObjectId>, std::vector<StepId>>;

class LandmarkSearch {
 public:
  LandmarkSearch(const Subject& subject, const StepsByArgument& steps, const Request& request)
      : subject_(subject), domain_(subject.model.domain()), steps_(steps), request_(request) {}

  bool may_serve(const Network& network, const Binding& binding, std::size_t depth = 0) {
    return std::ranges::all_of(network.subtasks, [&](const Subtask& subtask) {
      Pattern args;
      for (const Term& arg : subtask.args) {
        args.push_back(arg.kind == Term::Kind::variable ? binding[arg.variable] : arg.constant.object());
      }
      return may_do(subtask.task, args, depth);
    });
  }

  /// The last action that was looked for in vain.
  const std::string& lacking() const { return lacking_; }

 private:
  static constexpr std::size_t deepest = 200;

  /// A task that is being looked at already counts as done, which errs on the side of the plan.
  bool may_do(TaskId id, const Pattern& args, std::size_t depth) {
    const auto [known, is_new] = verdicts_.try_emplace({id, args}, true);
    if (is_new && depth < deepest) {
      const Task& task = domain_.tasks[id];
      known->second =
          task.primitive() ? occurs(task, args) : std::ranges::any_of(task.methods, [&](MethodId method) {
            return may_apply(domain_.methods[method], args, depth);
          });
    }
    return known->second;
  }

  bool may_apply(const Method& method, const Pattern& args, std::size_t depth) {
    Binding binding(method.body.scope.variables.size());
    for (std::size_t position = 0; position < args.size(); ++position) {
      if (const Term& term = method.task_args[position]; term.kind == Term::Kind::variable) {
        binding[term.variable] = args[position];
      }
    }
    return may_serve(method.body, binding, depth + 1);
  }

  bool occurs(const Task& task, const Pattern& args) {
    const auto fits = [&](StepId step) {
      const PlannedAction& action = subject_.plan.actions[step];
      return request_.release <= action.start && action.end() <= request_.due &&
             std::ranges::equal(args, action.args,
                                [](ObjectId want, ObjectId have) { return !want.valid() || want == have; });
    };
    const auto given = std::ranges::find_if(args, &ObjectId::valid);
    const auto candidates = steps_.find({task.action, given == args.end() ? ObjectId{} : *given});
    if (candidates != steps_.end() && std::ranges::any_of(candidates->second, fits)) {
      return true;
    }
    lacking_ = describe_call(subject_.model, task.name, args);
    return false;
  }

  const Subject& subject_;
  const Domain& domain_;
  const StepsByArgument& steps_;
  const Request& request_;
  std::map<std::pair<TaskId, Pattern>, bool> verdicts_;
  std::string lacking_;
};

}  // namespace

Verdict check_landmarks(const Subject& subject) {
  StepsByArgument steps;
  for (const StepId step : subject.plan.actions.ids()) {
    const PlannedAction& action = subject.plan.actions[step];
    steps[{action.action, {}}].push_back(step);
    for (const ObjectId arg : action.args) {
      steps[{action.action, arg}].push_back(step);
    }
  }
  std::set<RequestId> left_out;
  for (const Refusal& refusal : subject.plan.unplanned) {
    left_out.insert(refusal.request);
  }
  for (const RequestId id : subject.model.problem().requests.ids()) {
    const Request& request = subject.model.problem().requests[id];
    LandmarkSearch search(subject, steps, request);
    if (!request.closed && !left_out.contains(id) &&
        !search.may_serve(request.network, Binding(request.network.scope.variables.size()))) {
      return violation(Rule::request, {}, "request {} is not served: the plan has no {} from {} to {}",
                       request.name, search.lacking().empty() ? "decomposition of it" : search.lacking(),
                       request.release.brief(), request.due.brief());
    }
  }
  return std::nullopt;
}

}  // namespace weft::validation
