// Runs the example rail cell through a live scheduler: a request arrives, one is canceled, and each glide
// takes longer than planned.

#include <iostream>
#include <map>

#include <weft/hddl_ext/reader.hpp>
#include <weft/rail/rail.hpp>
#include <weft/scheduler/scheduler.hpp>

namespace {

void insist(const std::optional<weft::Rejection>& rejection) {
  if (rejection) {
    throw std::runtime_error(rejection->cause);
  }
}

void take_orders(weft::Scheduler& scheduler) {
  const weft::Answer answer = scheduler.submit({.name = "spares",
                                                .task = {"deliver", "bolts", "gauge"},
                                                .objects = {{"bolts", "tray"}},
                                                .facts = {{"at", {"bolts"}, "intake"}}});
  if (answer.refusal) {
    throw std::runtime_error(answer.refusal->cause);
  }
  std::cout << "spares is planned to finish at " << answer.standing.finish->brief() << '\n';
  insist(scheduler.cancel("ship_shafts"));
}

/// A real cell would hear of each end from its robots, and read the time from a clock.
void run_cell(weft::Scheduler& scheduler) {
  const weft::Time tick = weft::Time::units(1);
  std::multimap<weft::Time, weft::ActionNumber> ends;
  while (!scheduler.plan().actions.empty()) {
    for (const weft::Order& order : scheduler.dispatch()) {
      // A robot moves only once its start is accepted.
      if (!scheduler.report(weft::event::Started{order.number})) {
        std::cout << scheduler.now().brief() << ": " << order.args.front() << " starts " << order.name
                  << '\n';
        const weft::Time delay = order.name == "glide" ? tick : weft::Time{};
        ends.emplace(scheduler.now() + order.duration + delay, order.number);
      }
    }
    insist(scheduler.report(weft::event::Clock{scheduler.now() + tick}));
    while (!ends.empty() && ends.begin()->first <= scheduler.now()) {
      insist(scheduler.report(weft::event::Finished{ends.extract(ends.begin()).mapped()}));
    }
  }
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 3) {
    std::cerr << "usage: live_cell examples/rail_cell/domain.hddl examples/rail_cell/problem.hddl\n";
    return 2;
  }
  try {
    weft::Scheduler scheduler(weft::hddl::read_files(argv[1], argv[2]).model, {weft::rail::make_plugin()});
    scheduler.plan_all();
    take_orders(scheduler);
    run_cell(scheduler);
    for (const char* const name : {"feed_mill", "wash_gears", "ship_shafts", "rush_samples", "spares"}) {
      if (const std::optional<weft::Standing> standing = scheduler.standing(name)) {
        std::cout << name << ": " << name_of(standing->job->status) << '\n';
      }
    }
    return 0;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
