#include "step_solver.hpp"

#include <algorithm>

#include "crowd_search.hpp"

namespace weft::mapf {
namespace {

/// In expansions of the low level: some tens of milliseconds.
constexpr std::size_t first_turn = std::size_t{1} << 18U;
/// Polishing has at least one part in so many of the work.
constexpr std::size_t least_share = 8;

class Turns {
 public:
  Turns(const Instance& instance, PathSearch& low_level, ConflictSearch& conflict_search, Polisher& polisher)
      : instance_(instance),
        low_level_(low_level),
        conflict_search_(conflict_search),
        polisher_(polisher),
        bound_(instance.least_cost()),
        polish_share_(instance.limits.suboptimality > 1 ? 1 : least_share / 2) {}

  std::variant<Routes, Blockage> run() {
    low_level_.reset(instance_);
    conflict_search_.begin(instance_);
    search_first_routes(1);
    for (std::size_t work = first_turn; !is_over(); work += work / 2) {
      if (!is_over() && !conflict_search_.is_spent()) {
        search_conflicts(work);
      }
      if (!is_over() && has_routes_) {
        polish(work);
      } else if (!is_over() && crowd_goes_on_) {
        search_first_routes(2 * work / first_turn);
      }
    }
    if (!cost().finite()) {
      return Blockage{.kind = bound_.finite() ? Blockage::Kind::limit : Blockage::Kind::no_solution,
                      .mover = stuck_};
    }
    Routes routes = polisher_.routes();
    routes.bound = bound_;
    return routes;
  }

 private:
  Time cost() const { return has_routes_ ? polisher_.cost() : Time::infinity(); }

  bool is_over() const {
    const bool others_go_on = has_routes_ ? polishing_gains_ : crowd_goes_on_;
    return cost() <= instance_.allowed_cost(bound_) || (conflict_search_.is_spent() && !others_go_on) ||
           instance_.limits.stop.reached();
  }

  void keep(const Routes& routes) {
    polisher_.reset(instance_, routes);
    has_routes_ = true;
  }

  /// A try costs about as much as an expansion for each mover. Each turn begins afresh with other luck.
  void search_first_routes(std::size_t length) {
    constexpr std::size_t least_tries = 4096;
    const std::size_t tries = std::max(least_tries, first_turn / (1 + instance_.movers.size())) * length;
    Instance turn = instance_;
    turn.limits.configurations = std::min(tries, instance_.limits.configurations);
    const CrowdResult crowd = search_crowd(turn, length);
    stuck_ = crowd.stuck;
    crowd_goes_on_ = crowd.verdict == JointVerdict::gave_up && tries < instance_.limits.configurations;
    if (crowd.verdict == JointVerdict::exhausted) {
      bound_ = Time::infinity();
    } else if (crowd.verdict == JointVerdict::solved) {
      keep(to_routes(instance_, to_paths(instance_, {.moves = crowd.moves})));
    }
  }

  void search_conflicts(std::size_t work) {
    const ConflictSearch::Result found = conflict_search_.resume(cost(), work);
    bound_ = std::max(bound_, found.bound);
    if (found.routes) {
      keep(*found.routes);
    }
  }

  /// It can end the call only by reaching the factor, so its share shrinks once it closes little of the gap.
  void polish(std::size_t work) {
    const Time before = cost();
    const Time wanted = instance_.allowed_cost(bound_);
    const std::size_t until = low_level_.work() + work / polish_share_;
    while (low_level_.work() < until && cost() > wanted && !instance_.limits.stop.reached()) {
      polisher_.replan_group();
    }
    polishing_gains_ = cost() < before;
    const bool promising = instance_.limits.suboptimality > 1 && (before - cost()) * 20 >= before - wanted;
    polish_share_ = promising ? 1 : std::min(2 * polish_share_, least_share);
  }

  const Instance& instance_;
  PathSearch& low_level_;
  ConflictSearch& conflict_search_;
  Polisher& polisher_;
  Time bound_;
  MoverId stuck_;
  /// The polisher has the best of them.
  bool has_routes_ = false;
  bool crowd_goes_on_ = true;
  bool polishing_gains_ = true;
  /// Its turns are so many times shorter.
  std::size_t polish_share_;
};

}  // namespace

std::variant<Routes, Blockage> solve_in_steps(const Instance& instance, PathSearch& low_level,
                                              ConflictSearch& conflict_search, Polisher& polisher) {
  return Turns(instance, low_level, conflict_search, polisher).run();
}

}  // namespace weft::mapf
