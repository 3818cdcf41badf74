#include "customers.hpp"

#include <algorithm>
#include <iterator>

#include "durations.hpp"

namespace weft::simulation {
namespace {

/// As many are kept pending as the problem asks for, within these bounds.
constexpr std::size_t least_pending = 2;
constexpr std::size_t most_pending = 6;
constexpr int draws_per_visit = 3;
constexpr double due_share = 0.3;
constexpr double priority_share = 0.2;

std::vector<ObjectId> objects_named_by(const Request& request) {
  std::vector<ObjectId> objects;
  for (const Subtask& subtask : request.network.subtasks) {
    for (const Term& arg : subtask.args) {
      if (arg.constant.is_object()) {
        objects.push_back(arg.constant.object());
      }
    }
  }
  return objects;
}

/// One of the problem's own in standby may never have had a place, and must not keep the cell idle.
bool counts_as_pending(const Job& job) {
  return !job.has_ended() && (job.status != Status::standby || !job.origin.valid());
}

}  // namespace

Customers::Customers(Model model, std::uint64_t seed) : model_(std::move(model)), random_(seed) {
  learn_patterns();
  learn_candidates();
}

void Customers::learn_patterns() {
  for (const Request& request : model_.problem().requests) {
    for (const Subtask& subtask : request.network.subtasks) {
      Pattern& pattern = patterns_.emplace_back(Pattern{subtask.task});
      for (const Term& arg : subtask.args) {
        pattern.types.push_back(arg.constant.is_object()
                                    ? model_.problem().objects[arg.constant.object()].type
                                    : request.network.scope.variables[arg.variable].type);
      }
    }
  }
}

void Customers::learn_candidates() {
  const Problem& problem = model_.problem();
  std::set<ObjectId> used;
  for (const Fact& fact : problem.facts) {
    used.insert(fact.args.begin(), fact.args.end());
    used.insert(fact.value.object());
  }
  // In a fact, a constant of the domain mostly stands for "none" or "on its way".
  std::erase_if(used, [&](ObjectId object) {
    return !object.valid() || object.index() < model_.domain().constants.size();
  });
  for (const Request& request : problem.requests) {
    std::ranges::copy(objects_named_by(request), std::inserter(used, used.end()));
  }
  candidates_.resize(model_.domain().types.size());
  for (const TypeId type : candidates_.ids()) {
    std::ranges::copy_if(model_.objects_of(type), std::back_inserter(candidates_[type]),
                         [&](ObjectId object) { return used.contains(object); });
  }
}

void Customers::visit(Scheduler& scheduler, const SearchOptions& search) {
  std::size_t pending = 0;
  std::set<ObjectId> taken;
  for (const auto& [number, job] : scheduler.ledger().jobs) {
    pending += counts_as_pending(*job) ? 1U : 0U;
    if (!job->has_ended()) {
      std::ranges::copy(objects_named_by(job->request), std::inserter(taken, taken.end()));
    }
  }
  if (patterns_.empty() || pending >= std::clamp(patterns_.size(), least_pending, most_pending)) {
    return;
  }
  for (int draw = 0; draw < draws_per_visit; ++draw) {
    std::optional<std::vector<std::string>> task = draw_task(taken);
    if (task && place({.task = std::move(*task), .release = scheduler.now()}, scheduler, search)) {
      return;
    }
  }
}

std::optional<std::vector<std::string>> Customers::draw_task(std::set<ObjectId> taken) {
  const Pattern& pattern = patterns_[random_.below(patterns_.size())];
  std::vector words{model_.domain().tasks[pattern.task].name};
  for (const TypeId type : pattern.types) {
    std::vector<ObjectId> free = candidates_[type];
    std::erase_if(free,
                  [&](ObjectId object) { return model_.is_resource(object) && taken.contains(object); });
    if (free.empty()) {
      return std::nullopt;
    }
    const ObjectId chosen = free[random_.below(free.size())];
    taken.insert(chosen);
    words.push_back(model_.name(chosen));
  }
  return words;
}

bool Customers::place(Submission submission, Scheduler& scheduler, const SearchOptions& search) {
  // The number that the job will get, so that names stay new over a restart. Someone else may have chosen
  // the name all the same, so it counts as a clash until the scheduler and its journal have taken it.
  submission.name = "sim-" + std::to_string(scheduler.ledger().tallies.jobs + 1);
  if (name_clashes_++ > 0) {
    submission.name += "-" + std::to_string(name_clashes_);
  }
  submission.priority = random_.fraction() < priority_share ? 1 : 0;
  try {
    if (random_.fraction() < due_share) {
      const Time now = scheduler.now();
      if (const std::optional<Time> finish = scheduler.quote(submission, search).standing.finish) {
        submission.due = std::min(now + stretched(*finish - now, 1.2, 2, random_), Time::limit());
      }
    }
    const bool accepted = !scheduler.submit(submission, search).refusal;
    name_clashes_ = 0;
    return accepted;
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace weft::simulation
