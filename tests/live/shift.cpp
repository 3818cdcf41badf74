#include "shift.hpp"

#include <stdexcept>

#include <weft/core/describe.hpp>
#include <weft/core/source.hpp>
#include <weft/rail/rail.hpp>
#include <weft/validate/validate.hpp>

#include "support/models.hpp"
#include "support/paths.hpp"

namespace weft::test {

std::string call_of(const Order& order) {
  std::string call = order.name;
  for (const std::string& arg : order.args) {
    call += " " + arg;
  }
  return call;
}

std::vector<std::string> lines_of(const Model& model, const Plan& plan) {
  std::vector<std::string> lines;
  for (const PlannedAction& action : plan.actions) {
    const std::string call = describe_call(model, model.domain().actions[action.action].name, action.args);
    lines.push_back(action.start.brief() + " " + call.substr(1, call.size() - 2));
  }
  return lines;
}

Submission delivery(const std::string& name, int from, int to) {
  const std::string tray = name + "_tray";
  return {.name = name,
          .task = {"deliver", tray, "p" + std::to_string(to)},
          .objects = {{tray, "tray"}},
          .facts = {{"at", {tray}, "p" + std::to_string(from)}}};
}

Model example(const std::string& name) {
  const std::filesystem::path folder = source_dir() / "examples" / name;
  return read_model(read_source(folder / "domain.hddl")->text, read_source(folder / "problem.hddl")->text);
}

Shift::Shift(const Model& model) : original_(model), scheduler_(model, {rail::make_plugin()}) {
  scheduler_.plan_all();
  copy_ = scheduler_.ledger();
  scheduler_.set_journal([this](const Change& change) {
    ++changes_;
    copy_.apply(change);
    std::ranges::copy_if(change.jobs, std::back_inserter(over_), &Job::is_over);
  });
  audit();
}

void Shift::audit() {
  const Plan plan = scheduler_.plan();
  const std::optional<Violation> violation = validate(scheduler_.model(), {rail::make_plugin()}, plan);
  EXPECT_FALSE(violation) << violation->message;
  for (const PlannedAction& action : plan.actions) {
    EXPECT_TRUE(action.phase == Phase::running || action.start >= scheduler_.now());
  }

  const Ledger& ledger = scheduler_.ledger();
  EXPECT_TRUE(copy_.tallies == ledger.tallies && copy_.state == ledger.state && copy_.jobs == ledger.jobs &&
              copy_.objects.size() == ledger.objects.size());

  const Scheduler restored(original_, {rail::make_plugin()}, copy_);
  EXPECT_EQ(lines_of(restored.model(), restored.plan()), lines_of(scheduler_.model(), plan));
}

Answer Shift::submit(const Submission& submission) {
  Answer answer = scheduler_.submit(submission);
  audit();
  return answer;
}

std::string Shift::cancel(std::string_view request) {
  const std::optional<Rejection> rejection = scheduler_.cancel(request);
  audit();
  return rejection ? rejection->cause : "";
}

std::string Shift::report(const std::vector<Event>& events) {
  const std::optional<Rejection> rejection = scheduler_.report(events);
  audit();
  return rejection ? rejection->cause : "";
}

void Shift::insist(const Event& event) {
  if (const std::string cause = report({event}); !cause.empty()) {
    throw std::logic_error(cause);
  }
}

ActionNumber Shift::start(std::string_view call) {
  for (const Order& order : scheduler_.dispatch()) {
    if (call_of(order).starts_with(call)) {
      insist(event::Started{order.number});
      return order.number;
    }
  }
  throw std::logic_error(std::string{call} + " is not on offer in " + testing::PrintToString(lines()));
}

void Shift::finish(ActionNumber action, double time) {
  clock(time);
  insist(event::Finished{action});
}

void Shift::run_until(double time, ActionNumber stuck) {
  while (true) {
    const Plan plan = scheduler_.plan();
    const Time now = scheduler_.now();
    const auto ends = std::ranges::find_if(plan.actions, [&](const PlannedAction& action) {
      return action.phase == Phase::running && action.end() <= now && action.number != stuck;
    });
    if (ends != plan.actions.end()) {
      insist(event::Finished{ends->number});
    } else if (now >= at(time) || plan.actions.empty()) {
      return;
    } else if (const std::vector<Order> orders = scheduler_.dispatch(); !orders.empty()) {
      insist(event::Started{orders.front().number});
    } else {
      Time next = at(time);
      for (const PlannedAction& action : plan.actions) {
        const Time moment = action.phase == Phase::running ? action.end() : action.start;
        next = moment > now ? std::min(next, moment) : next;
      }
      insist(event::Clock{next});
    }
  }
}

std::vector<std::string> Shift::offers() {
  std::vector<std::string> calls;
  std::ranges::transform(scheduler_.dispatch(), std::back_inserter(calls), call_of);
  return calls;
}

std::string Shift::attribute(std::string_view owner, std::string_view name) {
  const Model& model = scheduler_.model();
  for (const Fact& fact : model.problem().facts) {
    if (model.domain().fluents[fact.fluent].name == name &&
        fact.args == std::vector{model.find_object(owner)}) {
      return describe(model, fact.value);
    }
  }
  return "";
}

History Shift::history() {
  return assemble_history(original_, scheduler_.ledger(), scheduler_.plan(), over_);
}

}  // namespace weft::test
