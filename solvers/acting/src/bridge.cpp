#include <algorithm>

#include <weft/acting/bridge.hpp>

namespace weft::acting {

void Bridge::add(Agent& actor, Observe observe) {
  if (!scheduler_.model().find_object(actor.name()).valid()) {
    throw InputError("the problem has no object '" + actor.name() + "' for this actor to be");
  }
  if (!members_.emplace(fold_case(actor.name()), Member{&actor, std::move(observe)}).second) {
    throw InputError("the bridge has an actor named '" + actor.name() + "' already");
  }
}

std::vector<Event> Bridge::events_of(const Work& work) const {
  const Result& result = *work.assignment->result;
  if (result.succeeded) {
    return {event::Finished{work.order.number}};
  }
  std::vector<Event> events{event::Failed{work.order.number}};
  if (std::vector<Statement> facts =
          work.member->observe ? work.member->observe(work.order, result) : std::vector<Statement>{};
      !facts.empty()) {
    events.emplace_back(event::Observed{std::move(facts)});
  }
  if (work.member->failures + 1 >= most_failures_) {
    events.emplace_back(event::ResourceDown{work.member->actor->name()});
  }
  return events;
}

void Bridge::report_the_ended(Time now) {
  const auto has_ended = [](const Work& work) { return work.assignment->result.has_value(); };
  std::vector<Event> events{event::Clock{now}};
  for (const Work& work : running_) {
    if (has_ended(work)) {
      std::ranges::move(events_of(work), std::back_inserter(events));
    }
  }
  if (const std::optional<Rejection> rejection = scheduler_.report(events, search_)) {
    throw InputError("the scheduler rejects what the actors report: " + rejection->cause);
  }
  for (const Work& work : running_) {
    if (has_ended(work)) {
      std::size_t& failures = work.member->failures;
      failures = work.assignment->result->succeeded || failures + 1 >= most_failures_ ? 0 : failures + 1;
    }
  }
  std::erase_if(running_, has_ended);
}

Bridge::Member& Bridge::member_for(const Order& order) {
  for (const std::string& arg : order.args) {
    if (const auto member = members_.find(fold_case(arg)); member != members_.end()) {
      return member->second;
    }
  }
  throw InputError("no actor is among the arguments of " +
                   describe(order.name, {order.args.begin(), order.args.end()}));
}

void Bridge::fail_the_orphans() {
  for (const Order& order : scheduler_.running()) {
    if (std::ranges::none_of(running_, [&](const Work& work) { return work.order.number == order.number; })) {
      running_.push_back(
          {order, &member_for(order),
           std::make_shared<Assignment>(Assignment{Result{.cause = "nobody was carrying it out"}})});
    }
  }
}

void Bridge::begin(const Order& order) {
  const Args args(order.args.begin(), order.args.end());
  Member& member = member_for(order);
  // The actor does nothing until its next tick, so a start that is not accepted moves nothing.
  const std::shared_ptr<Assignment> assignment = member.actor->start(order.name, args);
  assignment->cancel = true;
  if (!scheduler_.report(event::Started{order.number}, search_)) {
    assignment->cancel = false;
    running_.push_back({order, &member, assignment});
    member.actor->tick();
  }
}

void Bridge::advance(Time now) {
  fail_the_orphans();
  report_the_ended(now);
  for (const Order& order : scheduler_.dispatch()) {
    begin(order);
  }
}

bool Bridge::is_idle() {
  return running_.empty() && std::ranges::none_of(scheduler_.ledger().jobs, [](const auto& entry) {
           return entry.second->is_planned();
         });
}

}  // namespace weft::acting
