#include "dispatching.hpp"

#include <algorithm>

#include "floor.hpp"

namespace weft::improve {
namespace {

class Dispatcher {
 public:
  explicit Dispatcher(const Sketch& sketch) : sketch_(sketch), floor_(sketch), turns_(count_turns(sketch)) {
    solution_.choices.resize(sketch.groups.size());
  }

  std::optional<Solution> run(std::size_t window) && {
    std::vector<GroupId> open;
    for (auto next = sketch_.traced.begin(); next != sketch_.traced.end() || !open.empty();) {
      for (; open.size() < window && next != sketch_.traced.end(); ++next) {
        open.push_back(*next);
      }
      const std::optional<Offer> best = best_offer(open);
      if (!best || best->start > Time::limit()) {
        return std::nullopt;
      }
      solution_.choices[best->group] = best->choice;
      solution_.order.push_back(best->group);
      floor_.take(best->group, best->choice, turns_);
      if (floor_.turns_of(best->group) == sketch_.groups[best->group].turns) {
        std::erase(open, best->group);
      }
    }
    return std::move(solution_);
  }

 private:
  struct Offer {
    GroupId group;
    Solution::Choice choice;
    Time start;
  };

  std::optional<Offer> best_offer(const std::vector<GroupId>& open) const {
    std::optional<Offer> best;
    const auto consider = [&](GroupId id, Solution::Choice choice) {
      if (floor_.can_take(id, choice)) {
        if (const Time start = floor_.start_of(id, choice, turns_); !best || start < best->start) {
          best = {id, choice, start};
        }
      }
    };
    for (const GroupId id : open) {
      if (floor_.turns_of(id) > 0) {
        consider(id, solution_.choices[id]);
        continue;
      }
      for (std::uint32_t variant = 0; variant < sketch_.groups[id].variants.size(); ++variant) {
        consider(id, {variant});
      }
    }
    return best;
  }

  const Sketch& sketch_;
  Floor floor_;
  Turns turns_;
  Solution solution_;
};

}  // namespace

std::optional<Solution> dispatch_in_order(const Sketch& sketch) {
  return Dispatcher(sketch).run(1);
}

std::optional<Solution> dispatch_soonest(const Sketch& sketch, std::size_t most_trials) {
  std::size_t trials_of_one = 1;
  for (const Group& group : sketch.groups) {
    trials_of_one += group.turns * group.variants.size();
  }
  return Dispatcher(sketch).run(1 + most_trials / trials_of_one);
}

}  // namespace weft::improve
