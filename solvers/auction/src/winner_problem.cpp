#include "winner_problem.hpp"

#include <algorithm>

#include <weft/htn/sequence.hpp>

#include "prices.hpp"
#include "toy_domain.hpp"

namespace weft::auction {
namespace {

constexpr std::size_t steps_for_a_plan = 200'000;
constexpr std::size_t steps_for_a_better_one = 4'000;
constexpr std::size_t most_improvements = 24;
constexpr std::size_t search_memory = std::size_t{256} << 20U;
/// Costs are scaled so that the dearest resale is this, far above the tolerance of comparisons.
constexpr double full_scale = 1e6;
constexpr double least_gain = 1e-4;

class WinnerProblem {
 public:
  WinnerProblem(const Survey& survey, const Node& lot, const Replies& replies, std::span<const Offer> bids)
      : survey_(survey), replies_(replies), rules_(survey.board().rules) {
    for (const Offer& bid : bids) {
      bids_[bid.label].push_back(&bid);
      dearest_ = std::max(dearest_, burden_of(rules_.bid_rule, std::abs(bid.price) + 1));
    }
    std::vector<TaskId> parts{add_decision(lot).task};
    if (has_facts()) {
      parts.push_back(add_execution(survey.root()));
    }
    toy_.set_mission(parts, survey.board().mission.facts);
  }

  std::optional<Verdict> solve(const Stop& stop) {
    Model model = toy_.model();
    std::optional<Verdict> best;
    double budget = std::numeric_limits<double>::max();
    for (std::size_t count = 0; count <= most_improvements && budget >= 0; ++count) {
      ToyDomain::set_budget(model, budget);
      htn::Sequence sequence(model);
      if (sequence.place(RequestId{0},
                         {.steps = best ? steps_for_a_better_one : steps_for_a_plan,
                          .memory_bytes = search_memory,
                          .stop = stop},
                         false)) {
        break;
      }
      const Plan plan = sequence.plan();
      best = verdict_of(plan);
      budget = -least_gain;
      for (const PlannedAction& action : plan.actions) {
        budget += toy_.payment_of(action.action);
      }
    }
    return best;
  }

 private:
  struct Decision {
    TaskId task;
    double least = 0;
  };
  struct Choice {
    double cost = 0;
    ToyDomain::Step step;
    const Offer* bid = nullptr;
    std::vector<TaskId> then;
  };

  static std::string passed_over(Label label) { return "\npassed over " + std::to_string(label.index()); }
  static std::string done(Label label) { return "\ndone " + std::to_string(label.index()); }

  double scaled(double price) const { return burden_of(rules_.bid_rule, price) / dearest_ * full_scale; }

  /// What a robot's own decomposition does to the facts is not known.
  bool has_facts() const {
    bool any = false;
    bool is_known = true;
    for_each_node(survey_.root(), [&](const Node& node) {
      any = any || node.causality != Causality{};
      const bool is_left_to_a_robot = node.kind == Node::Kind::all && !node.task.name.empty() &&
                                      node.children.size() == 1 && node.children.front().task == node.task;
      is_known = is_known && !is_left_to_a_robot;
    });
    for (const auto& [robot, reply] : replies_) {
      for (const Bid& bid : reply.bids) {
        if (bid.plan) {
          for_each_node(*bid.plan, [&](const Node& node) { is_known = is_known && node.label.valid(); });
        }
      }
    }
    return any && is_known;
  }

  static void pass_over_all_but(const Node& any, Label chosen, Causality& effects) {
    for (const Node& child : any.children) {
      effects.adds.insert(effects.adds.end(), child.label == chosen ? 0 : 1, passed_over(child.label));
    }
  }

  Choice award(const Offer& bid) const {
    const std::string has_won = "\nhas won " + bid.bidder;
    Choice choice{.cost = scaled(bid.price),
                  .step = {.causality = {.forbids = {has_won}, .adds = {has_won}}},
                  .bid = &bid};
    const std::optional<Node> plan = award_for(replies_, bid).bid.plan;
    for_each_node(plan ? *plan : survey_[bid.label], [&](const Node& node) {
      if (node.kind == Node::Kind::any && node.label.valid()) {
        pass_over_all_but(node, node.children[node.chosen].label, choice.step.causality);
      }
    });
    return choice;
  }

  std::vector<Choice> sales_of(const Node& node) const {
    const auto found = bids_.find(node.label);
    if (found == bids_.end()) {
      // A leaf that nobody wants is dearer than all the rest together.
      const Choice unsold{.cost = full_scale * static_cast<double>(bids_.size() + 1)};
      return node.kind == Node::Kind::leaf ? std::vector{unsold} : std::vector<Choice>{};
    }
    std::vector<Choice> choices;
    for (const Offer* bid : found->second) {
      choices.push_back(award(*bid));
    }
    const auto [lowest, highest] = std::ranges::minmax(found->second, {}, &Offer::price);
    choices.push_back({.cost = scaled((rules_.resale == Resale::optimistic ? lowest : highest)->price + 1)});
    return choices;
  }

  Decision add_decision(const Node& node) {
    std::vector<Choice> choices = sales_of(node);
    if (node.kind == Node::Kind::all) {
      choices.emplace_back();
    }
    for (const Node& child : node.children) {
      const Decision part = add_decision(child);
      Choice& split = node.kind == Node::Kind::all ? choices.back() : choices.emplace_back();
      split.cost += part.least;
      split.then.push_back(part.task);
      if (node.kind == Node::Kind::any) {
        pass_over_all_but(survey_[node.label], child.label, split.step.causality);
      }
    }
    std::ranges::stable_sort(choices, {}, &Choice::cost);
    const Decision decision{toy_.add_task(), choices.front().cost};
    for (Choice& choice : choices) {
      choice.step.payment = choice.cost - decision.least;
      const auto [task, action] = toy_.add_action(choice.step);
      awards_[action] = choice.bid;
      choice.then.insert(choice.then.begin(), task);
      toy_.add_method(decision.task, choice.then, ToyDomain::in_turn(choice.then.size()));
    }
    return decision;
  }

  /// A leaf may not follow one that waits for it, on the board or in a robot's agenda.
  TaskId add_leaf(const Node& leaf) {
    ToyDomain::Step step{.causality = leaf.state == Node::State::abandoned ? Causality{} : leaf.causality};
    step.causality.adds.push_back(done(leaf.label));
    for (const auto [first, second] : survey_.board().waits) {
      step.causality.forbids.insert(step.causality.forbids.end(), first == leaf.label ? 1 : 0, done(second));
    }
    const std::span agenda = survey_.agenda(survey_.holder(leaf.label));
    if (const auto own = std::ranges::find(agenda, leaf.label);
        own != agenda.end() && own + 1 != agenda.end()) {
      step.causality.forbids.push_back(done(*(own + 1)));
    }
    const auto [task, action] = toy_.add_action(step);
    leaves_[action] = &leaf;
    return task;
  }

  TaskId add_execution(const Node& node) {
    if (node.kind == Node::Kind::leaf) {
      return add_leaf(node);
    }
    const TaskId task = toy_.add_task();
    if (node.kind == Node::Kind::all) {
      std::vector<TaskId> parts;
      for (const Node& child : node.children) {
        parts.push_back(add_execution(child));
      }
      toy_.add_method(task, parts, node.order);
      return task;
    }
    for (const Node& child : node.children) {
      if (&child == &node.children[node.chosen] || survey_.may_switch(node, "")) {
        toy_.add_method(task, {add_execution(child)}, {}, passed_over(child.label));
      }
    }
    return task;
  }

  Verdict verdict_of(const Plan& plan) {
    Verdict verdict;
    std::map<std::string, Label> providers;
    for (const PlannedAction& action : plan.actions) {
      if (const Offer* bid = awards_[action.action]) {
        verdict.winners.push_back(*bid);
      }
      const Node* leaf = leaves_[action.action];
      if (leaf == nullptr) {
        continue;
      }
      for (const std::string& fact : leaf->causality.needs) {
        if (const auto provider = providers.find(fact); provider != providers.end()) {
          verdict.links.push_back({provider->second, leaf->label});
        }
      }
      for (const std::string& fact : leaf->causality.adds) {
        providers[fact] = leaf->label;
      }
    }
    return verdict;
  }

  const Survey& survey_;
  const Replies& replies_;
  const Rules& rules_;
  ToyDomain toy_;
  std::map<Label, std::vector<const Offer*>> bids_;
  std::map<ActionId, const Offer*> awards_;
  std::map<ActionId, const Node*> leaves_;
  double dearest_ = 1;
};

}  // namespace

std::optional<Verdict> determine_winners(const Survey& survey, const Node& lot, const Replies& replies,
                                         std::span<const Offer> bids, const Stop& stop) {
  return WinnerProblem(survey, lot, replies, bids).solve(stop);
}

}  // namespace weft::auction
