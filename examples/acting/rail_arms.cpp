#include "rail_arms.hpp"

#include <algorithm>
#include <set>

#include <weft/acting/bridge.hpp>
#include <weft/rail/rail.hpp>

#include "crew.hpp"

namespace weft::examples {
namespace {

using acting::Outcome;
using acting::Steps;
using Name = std::string;

struct Arm {
  Name segment;
  bool is_lowered = false;
  Name load = "nothing";
};

struct ArmDomain {
  ArmDomain() {
    const auto pick_up = domain.task<Name, Name>("pick_up");
    domain.method(pick_up, "reach_and_grasp",
                  [this](Arm& /*arm*/, const Name& /*self*/, const Name& tray) -> Steps {
                    co_await lower();
                    co_await grasp(tray);
                  });
    domain.method(
        pick_up, "grasp_again",
        [](const Arm& arm, const Name& /*self*/, const Name& /*tray*/) { return arm.is_lowered; },
        [this](Arm& /*arm*/, const Name& /*self*/, const Name& tray) -> Steps { co_await grasp(tray); });
    domain.method(
        domain.task<Name, Name, Name>("put_down"), "reach_and_release",
        [this](Arm& /*arm*/, const Name& /*self*/, const Name& /*tray*/, const Name& /*station*/) -> Steps {
          co_await lower();
          co_await release().tries(2);
        });
    domain.method(domain.task<Name>("rise"), "lift",
                  [this](Arm& /*arm*/, const Name& /*self*/) -> Steps { co_await lift().tries(2); });
    // A drive that stalls is the scheduler's business, since others wait for the segment.
    domain.method(domain.task<Name, Name>("glide"), "drive",
                  [this](Arm& /*arm*/, const Name& /*self*/, const Name& segment) -> Steps {
                    co_await drive(segment);
                  });
  }
  ArmDomain(const ArmDomain&) = delete;
  ArmDomain& operator=(const ArmDomain&) = delete;

  /// The arms are reactive, so nothing asks for a true model.
  static constexpr auto unmodelled = [](auto&&... /*args*/) { return Outcome{}; };

  acting::Domain<Arm> domain;
  acting::Command<> lower = domain.command("lower", unmodelled);
  acting::Command<> lift = domain.command("lift", unmodelled);
  acting::Command<Name> grasp = domain.command<Name>("grasp", unmodelled);
  acting::Command<> release = domain.command("release", unmodelled);
  acting::Command<Name> drive = domain.command<Name>("drive", unmodelled);
};

class RealCell {
 public:
  RealCell(const Model& model, double failure_share, std::uint64_t seed, messaging::Link& clock)
      : failure_share_(failure_share), luck_(seed), clock_(clock) {
    for (const Fact& fact : model.problem().facts) {
      const std::string& fluent = model.domain().fluents[fact.fluent].name;
      if (fluent == "segment") {
        arms[model.name(fact.args[0])].segment = *taken_.insert(model.name(fact.value.object())).first;
      } else if (fluent == "at") {
        trays[model.name(fact.args[0])] = model.name(fact.value.object());
      } else if (fluent == "above") {
        station_below_[model.name(fact.args[0])] = model.name(fact.args[1]);
      }
    }
  }

  void connect(acting::Actor<Arm>& actor, const ArmDomain& kind) {
    actor.bind(kind.lower,
               [this] { return after(4, [](Arm& arm) { return !std::exchange(arm.is_lowered, true); }); });
    actor.bind(kind.lift,
               [this] { return after(2, [](Arm& arm) { return std::exchange(arm.is_lowered, false); }); });
    actor.bind(kind.grasp, [this](const Name& tray) {
      return after(2, [this, tray](Arm& arm) { return take(arm, tray); });
    });
    actor.bind(kind.release, [this] {
      return after(1, [this](Arm& arm) {
        trays[std::exchange(arm.load, "nothing")] = station_below_[arm.segment];
        return true;
      });
    });
    actor.bind(kind.drive, [this, &actor](const Name& segment) {
      shift.collisions += !taken_.insert(segment).second || actor.state().is_lowered ? 1U : 0U;
      const auto arrive = [this, segment](Arm& arm) {
        return taken_.erase(std::exchange(arm.segment, segment)) > 0;
      };
      return after(3, arrive, [this, segment] { taken_.erase(segment); });
    });
  }

  std::map<Name, Arm> arms;  ///< At first.
  std::map<Name, Name> trays;
  Shift shift;

 private:
  using Poll = std::function<std::optional<Outcome>(Arm&)>;

  /// A command that fails takes its time, and changes nothing.
  Poll after(
      int seconds, const std::function<bool(Arm&)>& effect, const std::function<void()>& undo = [] {}) {
    return [=, this, end = clock_.now() + std::chrono::seconds{seconds}](Arm& arm) -> std::optional<Outcome> {
      if (clock_.now() < end) {
        return std::nullopt;
      }
      const bool succeeded = luck_.fraction() >= failure_share_ && effect(arm);
      ++shift.commands;
      if (!succeeded) {
        ++shift.failed_commands;
        undo();
      }
      return Outcome{succeeded, 1.0 * seconds};
    };
  }

  bool take(Arm& arm, const Name& tray) {
    if (!arm.is_lowered || arm.load != "nothing" || trays.at(tray) != station_below_[arm.segment]) {
      return false;
    }
    arm.load = tray;
    trays[tray] = "in_transit";
    return true;
  }

  double failure_share_;
  Random luck_;
  messaging::Link& clock_;
  std::set<Name> taken_;
  std::map<Name, Name> station_below_;
};

std::vector<Statement> look_at(const Name& name, const Arm& arm) {
  return {{"segment", {name}, arm.segment},
          {"pose", {name}, Name{arm.is_lowered ? "lowered" : "raised"}},
          {"load", {name}, arm.load}};
}

struct Delivery {
  Name tray;
  Name station;
};

Delivery delivery_of(const Model& model, const Request& request) {
  const std::vector<Term>& args = request.network.subtasks.begin()->args;
  return {model.name(args.at(0).constant.object()), model.name(args.at(1).constant.object())};
}

/// The scheduler does not begin a request that cannot keep its due date. Here late is better than never.
std::size_t put_off_the_overdue(Scheduler& scheduler) {
  std::size_t count = 0;
  for (const Standing& standing : scheduler.standings()) {
    const Job& job = *standing.job;
    if (job.status == Status::standby && !job.has_begun() && job.request.due.finite()) {
      const Delivery delivery = delivery_of(scheduler.model(), job.request);
      const Submission again{.name = job.request.name + "_late",
                             .task = {"deliver", delivery.tray, delivery.station}};
      if (!scheduler.submit(again).refusal && !scheduler.cancel(job.request.name)) {
        ++count;
      }
    }
  }
  return count;
}

}  // namespace

Shift work_a_shift(const Model& model, double failure_share, std::uint64_t seed,
                   const std::function<void(std::string_view)>& log) {
  constexpr Time longest_shift = Time::units(28'800);
  Scheduler scheduler(model, {rail::make_plugin()});
  scheduler.plan_all();
  scheduler.improve({.effort = 0.05, .threads = 1});
  acting::Bridge bridge(scheduler);

  const ArmDomain kind;
  Crew crew;
  messaging::Link& clock = crew.network().join("(cell)");
  RealCell cell(model, failure_share, seed, clock);
  Time& now = cell.shift.end;
  for (const auto& [name, arm] : cell.arms) {
    const auto note = [&log, &clock, name = name](std::string_view line) {
      if (log) {
        log(Time::ticks(clock.now().count()).brief() + ": " + name + ": " + std::string{line});
      }
    };
    acting::Actor<Arm>& actor = crew.add(name, kind.domain, arm, {.rollouts = 0, .log = note});
    cell.connect(actor, kind);
    bridge.add(actor, [&cell, &actor, note](const Order& order, const acting::Result& /*result*/) {
      note("reports that " + order.name + " has failed");
      ++cell.shift.failed_actions;
      return look_at(actor.name(), actor.state());
    });
  }
  for (; now < longest_shift; now += Time::units(1)) {
    bridge.advance(now);
    cell.shift.put_off += put_off_the_overdue(scheduler);
    if (bridge.is_idle()) {
      break;
    }
    crew.network().run_for(std::chrono::seconds{1});
  }

  for (const Request& request : model.problem().requests) {
    const Delivery delivery = delivery_of(model, request);
    ++cell.shift.requests;
    cell.shift.delivered += cell.trays.at(delivery.tray) == delivery.station ? 1U : 0U;
  }
  return cell.shift;
}

}  // namespace weft::examples
