#include <algorithm>
#include <deque>
#include <map>

#include <weft/auction/hddl_team.hpp>
#include <weft/scheduler/backstage.hpp>

#include "bars.hpp"
#include "grounding.hpp"

namespace weft::auction {
namespace {

class SchedulerPricer final : public Pricer {
 public:
  SchedulerPricer(Model model, plugin::Plugins plugins, std::string robot, std::string_view agent_type,
                  SearchOptions options)
      : plugins_(std::move(plugins)),
        scheduler_(std::move(model), plugins_),
        robot_(std::move(robot)),
        agent_type_(scheduler_.model().find_type(agent_type)),
        options_(std::move(options)) {
    // With the robot given, few placements differ.
    options_.option_cap = std::min<std::size_t>(options_.option_cap, 2);
  }

  double cost(Tasks tasks, Order /*order*/) override {
    std::vector<Share> shares;
    for (const Task* task : tasks) {
      shares.push_back({task, nullptr});
    }
    return cost_among(shares);
  }

  bool finds_the_order() const override { return false; }

  /// Its own cost is what its own tasks add to the plan.
  double cost_among(std::span<const Share> team_work) override {
    if (options_.stop.reached()) {
      return unaffordable;
    }
    std::vector<const Request*> requests;
    std::vector<bool> is_own;
    std::map<const Call*, std::size_t> repeats;
    for (const auto& [task, robot] : team_work) {
      Call& call = call_for(*task, robot != nullptr ? *robot : robot_);
      if (!call.requests.empty()) {
        requests.push_back(&copy_of(call, repeats[&call]++));
        is_own.push_back(robot == nullptr);
      } else if (robot == nullptr) {
        return unaffordable;
      }
    }
    const std::vector<Time> lengths = Backstage::appraise(scheduler_, requests, options_);
    if (lengths.size() < requests.size()) {
      return unaffordable;
    }
    Time own;
    for (std::size_t place = 0; place < lengths.size(); ++place) {
      own += is_own[place] ? lengths[place] - (place > 0 ? lengths[place - 1] : Time{}) : Time{};
    }
    return own.to_number();
  }

  /// A compound task can always be left to the scheduler as a whole.
  std::optional<Node> decompose(const Task& task, Tasks /*held*/, std::span<const Fixed> fixed) override {
    return fixed.empty() && !call_for(task, robot_).requests.empty() ? std::optional{Node::leaf(task)}
                                                                     : std::nullopt;
  }

  Excuse excuse(const Task& task) override {
    const Call& call = call_for(task, robot_);
    if (call.requests.empty()) {
      return {.proved = true, .cause = call.misfit};
    }
    Request request = call.requests.front();
    const std::optional<Refusal> own = refusal_of(request);
    if (!own) {
      return {.cause = "that does not fit beside its other work"};
    }
    if (std::ranges::count(task.args, Task::doer) > 1) {
      return {.cause = "that takes several robots at once"};
    }
    for (Subtask& subtask : request.network.subtasks) {
      subtask.barred.clear();
    }
    const std::optional<Refusal> with_help = refusal_of(request);
    return with_help ? Excuse{.proved = with_help->proved, .cause = own->cause}
                     : Excuse{.cause = "it cannot do that alone"};
  }

 private:
  struct Call {
    std::deque<Request>
        requests;  ///< One for each time that the task is in one list. None where it is a misfit.
    std::string misfit;
  };

  const Model& model() const { return scheduler_.model(); }

  std::optional<Refusal> refusal_of(const Request& request) const {
    Problem problem = model().problem();
    problem.goal.clear();
    problem.requests = {request};
    Scheduler alone({model().domain(), std::move(problem)}, plugins_);
    alone.plan_all(options_);
    const std::vector<Refusal> refusals = alone.plan().unplanned;
    return refusals.empty() ? std::nullopt : std::optional{refusals.front()};
  }

  const Request& copy_of(Call& call, std::size_t index) {
    while (call.requests.size() <= index) {
      call.requests.push_back(call.requests.front());
      call.requests.back().name = std::to_string(++requests_made_);
    }
    return call.requests[index];
  }

  /// Throws InputError where the model has no such task, or it is another robot's.
  Request request_for(const Task& task, const std::string& robot) const {
    const auto& own = model().problem().requests;
    const auto whole = std::ranges::find(own, task.name, &Request::name);
    std::vector<std::string> args = task.args;
    std::ranges::replace(args, std::string{Task::doer}, robot);
    Request request = whole != own.end() && !model().find_task(task.name).valid()
                          ? *whole
                          : model().make_request("", task.name, args);
    const ObjectId doer = model().find_object(robot);
    const auto is_robot = [&](const std::string& arg) {
      const ObjectId object = model().find_object(arg);
      return agent_type_.valid() && object.valid() && model().is_a(object, agent_type_);
    };
    if (std::ranges::any_of(args, is_robot) && std::ranges::count(args, doer, [&](const std::string& arg) {
                                                 return model().find_object(arg);
                                               }) == 0) {
      throw InputError("that is for another robot");
    }
    for (Subtask& subtask : request.network.subtasks) {
      keep_to(model(), agent_type_, doer, subtask);
    }
    request.release = task.release;
    request.due = task.due;
    return request;
  }

  Call& call_for(const Task& task, const std::string& robot) {
    std::map<Task, Call>& calls = calls_[robot];
    if (const auto known = calls.find(task); known != calls.end()) {
      return known->second;
    }
    Call& call = calls[task];
    try {
      call.requests.push_back(request_for(task, robot));
      call.requests.back().name = std::to_string(++requests_made_);
    } catch (const InputError& error) {
      call.misfit = error.diagnostic().message;
    }
    return call;
  }

  plugin::Plugins plugins_;
  Scheduler scheduler_;
  std::string robot_;
  TypeId agent_type_;
  SearchOptions options_;
  std::map<std::string, std::map<Task, Call>> calls_;
  std::size_t requests_made_ = 0;
};

}  // namespace

std::unique_ptr<Pricer> make_pricer(Model model, plugin::Plugins plugins, const std::string& robot,
                                    std::string_view agent_type, const SearchOptions& options) {
  return std::make_unique<SchedulerPricer>(std::move(model), std::move(plugins), robot, agent_type, options);
}

}  // namespace weft::auction
