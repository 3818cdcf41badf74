#include "insertion.hpp"

#include <algorithm>
#include <set>

#include <weft/core/describe.hpp>

namespace weft::placement {
namespace {

using timelines::Moment;
using timelines::Token;

/// Between other tokens, the end goes where it falls in time once the start has made room.
bool commit_end(PartialPlan& plan, TokenId token, Draft& draft, Slot start_slot) {
  const Moment end = plan.timelines.moment(token, Endpoint::end);
  const Slot slot{std::max(start_slot.tokens, end),
                  start_slot.spans_facts() ? start_slot.facts_at_end : std::max(start_slot.facts, end)};
  draft.move_on(token, slot);
  draft.draft_end();
  return draft.holds_until_end() && commit(plan, token, draft, slot);
}

/// Returns how many writes there were, or nothing where one has no place on the timelines.
std::optional<std::size_t> rewrite(PartialPlan& plan, TokenId token, const Draft& draft) {
  std::size_t count = 0;
  for (const Draft::Entry& entry : draft.entries()) {
    if (!entry.written.missing()) {
      const timelines::AccessId write = plan.timelines.find_write(token, entry.use.cell, entry.use.stage);
      if (!write.valid()) {
        return std::nullopt;
      }
      plan.timelines.rewrite(write, entry.written);
      ++count;
    }
  }
  return count;
}

bool still_holds(PartialPlan& plan, TokenId token) {
  Draft draft(plan, plan.step_of(token));
  if (plan.step_of(token).phase == Phase::running) {
    draft.draft_running({plan.timelines[token].shortest, plan.timelines[token].longest});
  } else {
    draft.draft_start();
  }
  const std::optional<std::size_t> at_start = rewrite(plan, token, draft);
  draft.move_on(token, {});
  draft.draft_end();
  const std::optional<std::size_t> at_end = rewrite(plan, token, draft);
  return draft.holds() && at_start && at_end && *at_start + *at_end == plan.timelines.count_writes(token) &&
         draft.duration().shortest == plan.timelines[token].shortest &&
         draft.duration().longest == plan.timelines[token].longest;
}

void check_call(const Model& model, const plugin::Call& call) {
  const auto& actions = model.domain().actions;
  const auto is_object = [&](ObjectId arg) { return arg.index() < model.problem().objects.size(); };
  if (call.action.index() >= actions.size() ||
      call.args.size() != actions[call.action].scope.parameter_count ||
      !std::ranges::all_of(call.args, is_object)) {
    throw Fault("a plug-in called an action that does not exist, or with the wrong arguments");
  }
}

}  // namespace

bool commit(PartialPlan& plan, TokenId token, const Draft& draft, Slot slot) {
  for (const Draft::Entry& entry : draft.entries()) {
    if (entry.written.missing()) {
      plan.timelines.read(token, entry.use, slot);
    } else {
      plan.timelines.write(token, entry.use, entry.written, slot);
    }
  }
  return plan.timelines.settle();
}

bool may_use_arguments(const PartialPlan& plan, const Step& step) {
  const Engine& engine = plan.engine;
  const auto refuse = [&](ObjectId object, const char* why) {
    if (plan.log != nullptr) {
      log_failure(plan, step, "needs " + engine.model.name(object) + why);
    }
    return false;
  };
  if (const ObjectId unusable = engine.model.first_unusable(htn::span_of(step.args)); unusable.valid()) {
    return refuse(unusable, ", which is out of service");
  }
  if (step.is_repair()) {
    return true;
  }
  const auto taken = std::ranges::find_if(
      step.args, [&](ObjectId arg) { return engine.engagements.keeps_out(step.request, arg); });
  return taken == step.args.end() || refuse(*taken, ", which a request in standby has not finished with");
}

bool insert(PartialPlan& plan, Step step, Slot slot, EndConditions end_conditions) {
  ++plan.insertions;
  if (!may_use_arguments(plan, step)) {
    return false;
  }
  step.token = {};
  step.number = {};
  step.validated = false;
  step.appended = slot.appends() && !slot.inside[0].valid();
  Draft draft(plan, step, slot);
  draft.draft_start();
  const bool at_once =
      slot.whole || (slot.appends() && !slot.spans_facts()) || draft.duration().longest == Time{};
  if (at_once) {
    draft.draft_end();
  }
  const auto acceptable = [&] {
    return end_conditions == EndConditions::now ? draft.holds() : draft.holds_until_end();
  };
  if (!acceptable()) {
    if (plan.log != nullptr && step.is_repair()) {
      log_failure(plan, step, draft);
    }
    return false;
  }
  const TokenId token =
      plan.timelines.add({step.is_repair() ? Token::Kind::repair : Token::Kind::work, step.start, step.end,
                          draft.duration().shortest, draft.duration().longest});
  if (!token.valid()) {
    return false;
  }
  for (const ObjectId resource : resources_of(plan.model(), step)) {
    plan.timelines.hold(token, resource, plan.model().capacity(resource), slot);
  }
  if (!commit(plan, token, draft, slot) || (!at_once && !commit_end(plan, token, draft, slot)) ||
      !acceptable()) {
    return false;
  }
  // Giving the token its length may have pushed other events out of the slot that the draft was read at.
  if (!draft.holds() || !slot.appends()) {
    plan.timelines.disturb(token);
  }
  step.token = token;
  plan.add_step(std::move(step));
  return true;
}

bool insert_calls(PartialPlan& plan, const std::vector<plugin::Call>& calls, const Step& served, Slot slot,
                  bool as_repairs) {
  const auto order = [&](stn::PointId first, stn::PointId second) {
    return first == second || plan.network.add({first, second, {}}).valid();
  };
  StepIndex previous;
  const auto follow_previous = [&](stn::PointId start) {
    plan.steps.edit(previous).leads_to = start;
    return order(plan.steps[previous].end, start);
  };
  for (const plugin::Call& call : calls) {
    check_call(plan.model(), call);
    const bool opens = !as_repairs && &call == &calls.front();
    const bool closes = !as_repairs && &call == &calls.back();
    const Step step{.action = call.action,
                    .args = {call.args.begin(), call.args.end()},
                    .request = served.request,
                    .leaf = {as_repairs ? NodeId{} : served.leaf.node, opens ? served.leaf.opens : NodeId{},
                             closes ? served.leaf.closes : NodeId{}},
                    .start = opens ? served.start : plan.network.add_point(),
                    .end = closes ? served.end : plan.network.add_point(),
                    .tied = opens && served.tied};
    const bool in_gap = call.start && call.start->finite();
    if ((!call.start && previous.valid() && !follow_previous(step.start)) ||
        (!as_repairs && !(order(served.start, step.start) && order(step.end, served.end))) ||
        !insert(plan, step, in_gap ? Slot::after({*call.start, Moment::Phase::facts}) : slot)) {
      return false;
    }
    previous = StepIndex{plan.steps.size() - 1};
  }
  return !as_repairs || calls.empty() || calls.back().start || follow_previous(served.start);
}

bool later_tokens_hold(PartialPlan& plan) {
  // A token may fail on a value that is yet to be corrected; the correction disturbs it again.
  std::set<TokenId> broken;
  for (TokenId token = plan.timelines.take_disturbed(); token.valid();
       token = plan.timelines.take_disturbed()) {
    if (still_holds(plan, token)) {
      broken.erase(token);
    } else {
      broken.insert(token);
    }
  }
  return broken.empty();
}

void log_failure(const PartialPlan& plan, const Step& step, const std::string& cause) {
  const Model& model = plan.model();
  const std::string name =
      step.action.valid()
          ? describe_call(model, model.domain().actions[step.action].name, htn::span_of(step.args))
          : plan.tree.describe(step.leaf.node);
  plan.log->note(step.leaf.node.index(), name + " " + cause);
}

void log_failure(const PartialPlan& plan, const Step& step, const Draft& draft) {
  if (draft.unmet().empty()) {
    log_failure(plan, step, draft.flaw());
    return;
  }
  const Unmet& unmet = draft.unmet().front();
  log_failure(plan, step,
              (unmet.stage == Stage::after_end ? "does not bring about " : "needs ") +
                  describe(plan.model(), *unmet.condition, *unmet.scope, unmet.binding));
}

void log_timing_failure(const PartialPlan& plan, const Step& step) {
  std::string limits;
  for (NodeId node = step.leaf.node; node.valid() && plan.tree[node].parent.valid();
       node = plan.tree[node].parent) {
    const auto binds_node = [&](const SyncBound& bound) {
      return bound.from.subtask == plan.tree[node].subtask || bound.to.subtask == plan.tree[node].subtask;
    };
    for (const Sync& sync : plan.tree.network(plan.tree[node].parent).syncs) {
      limits += std::ranges::any_of(sync.bounds, binds_node)
                    ? (limits.empty() ? "(" : " and (") + sync.text + ")"
                    : "";
    }
  }
  if (limits.empty()) {
    limits = plan.model().problem().timed_facts.empty() ? "the times of the other actions"
                                                        : "the windows of the timed facts";
  }
  log_failure(plan, step, "cannot keep to " + limits + ", given its duration, conditions and resources");
}

}  // namespace weft::placement
