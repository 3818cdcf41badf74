#include "options.hpp"

#include <algorithm>
#include <limits>
#include <set>

#include "draft.hpp"
#include "reopening.hpp"

namespace weft::placement {
namespace {

/// A long live plan has a caller waiting, and the improver to come. Past this many insertions it tries no
/// more rivals.
constexpr std::size_t insertions_in_a_hurry = 1500;

std::vector<std::size_t> script_of(std::span<const htn::Decision> decisions) {
  std::vector<std::size_t> script;
  std::ranges::transform(decisions, std::back_inserter(script), &htn::Decision::taken);
  return script;
}

}  // namespace

Options::Options(PartialPlan& plan, RequestId request, const Settings& settings, const Pricing& pricing,
                 std::span<const Step> lifted)
    : plan_(plan),
      request_(request),
      settings_(settings),
      pricing_(pricing),
      lifted_(lifted),
      first_step_(plan.steps.size()) {}

Referee::Ruling Options::on_progress(Time finish) {
  return to_beat_ && pricing_.cost(first_step_, finish) >= *to_beat_ ? Ruling::give_up : Ruling::go_on;
}

/// A script counts ways, so those that it passes over must all be there.
bool Options::rules_out(Time finish) {
  return search_ != nullptr && search_->is_past_script() && on_progress(finish) == Ruling::give_up;
}

Referee::Ruling Options::on_complete(Time finish) {
  // Putting lifted work back is too costly to repeat for each small variation of the request.
  if (!put_back(plan_, lifted_)) {
    return Ruling::give_up;
  }
  if (settings_.with_goal && !goal_holds(plan_)) {
    return Ruling::backtrack;
  }
  last_cost_ = pricing_.cost(first_step_, finish);
  return to_beat_ && last_cost_ >= *to_beat_ ? Ruling::give_up : Ruling::go_on;
}

bool Options::interleaves() const {
  const std::span own = std::span{plan_.steps.data(), plan_.steps.size()}.subspan(first_step_.index());
  const auto is_ours = [&](ObjectId resource) {
    return std::ranges::any_of(own, [&](const Step& step) {
      return step.request == request_ && !step.is_repair() && std::ranges::count(step.args, resource) > 0;
    });
  };
  std::set<RequestId> seen;
  return std::ranges::any_of(lifted_, [&](const Step& step) {
    const bool resumes = seen.insert(step.request).second && step.leaf.opens.valid() &&
                         plan_.tree[step.leaf.opens].parent.valid();
    return resumes && std::ranges::any_of(resources_of(plan_.model(), step), is_ours);
  });
}

std::vector<htn::Decision> Options::explore(const htn::Bounds& bounds, std::vector<std::size_t> script,
                                            htn::Restarts* restarts) {
  using Status = htn::Search::Status;
  TimelineWorld world(plan_, pricing_, *this, plan_.model().problem().requests[request_].due);
  htn::Search search(workspace_of(plan_), world, request_, bounds, std::move(script));
  search_ = &search;
  const Status status = search.run();
  search_ = nullptr;
  if (status == Status::solved) {
    to_beat_ = last_cost_;
    best_ = {.bounds = bounds,
             .cost = last_cost_,
             .start = plan_.earliest(plan_.times.start(search.root())),

             .interleaves = interleaves()};
    best_path_ = search.unwind();
    return best_path_;
  }
  if (restarts != nullptr && status != Status::hopeless) {
    verdict_ = restarts->after(search, status);
    return {};
  }
  return search.unwind();
}

std::optional<Option> Options::find_best(std::optional<Cost> to_beat) {
  to_beat_ = to_beat;
  const std::size_t last_insertion = plan_.is_long_and_live() ? plan_.insertions + insertions_in_a_hurry
                                                              : std::numeric_limits<std::size_t>::max();
  htn::Restarts restarts(settings_.budget, outlooks_of(plan_));
  while (best_path_.empty() && verdict_ == htn::Restarts::Verdict::again) {
    best_path_ = explore(restarts.bounds(), {}, &restarts);
  }

  std::size_t options = 1;
  for (std::size_t depth = 0; depth < best_path_.size(); ++depth) {
    for (htn::Decision last = best_path_[depth];
         last.has_rival && options < settings_.option_cap && plan_.insertions < last_insertion &&
         !settings_.budget.stop.reached();
         ++options) {
      std::vector<std::size_t> script = script_of(std::span{best_path_}.first(depth));
      script.push_back(last.taken + 1);
      const std::vector<htn::Decision> path = explore(restarts.bounds(), std::move(script));
      last = depth < path.size() ? path[depth] : htn::Decision{};
    }
  }
  if (best_) {
    best_->script = script_of(best_path_);
  }
  return best_;
}

void Options::commit(const Option& option) {
  to_beat_.reset();
  htn::Bounds bounds = option.bounds;
  bounds.steps = bounds.memory_bytes = std::numeric_limits<std::size_t>::max();
  bounds.stop = {};
  TimelineWorld world(plan_, pricing_, *this, plan_.model().problem().requests[request_].due);
  htn::Search search(workspace_of(plan_), world, request_, bounds, option.script);
  if (search.run() != htn::Search::Status::solved) {
    throw Fault("an option could not be placed a second time; a plug-in must give the same answer each time");
  }
  plan_.roots.add(search.root());
  search.keep();
}

}  // namespace weft::placement
