#include <iostream>

#include <weft/hddl_ext/reader.hpp>
#include <weft/rail/rail.hpp>
#include <weft/scheduler/scheduler.hpp>

int main(int argc, char** argv) {
  if (argc != 3) {
    std::cerr << "usage: my_planner DOMAIN PROBLEM\n";
    return 2;
  }
  try {
    weft::Scheduler scheduler(weft::hddl::read_files(argv[1], argv[2]).model, {weft::rail::make_plugin()});
    scheduler.plan_all();
    scheduler.improve();
    const weft::Plan plan = scheduler.plan();
    for (const weft::Refusal& refusal : plan.unplanned) {
      std::cerr << refusal.cause << '\n';
    }
    std::cout << plan.actions.size() << " actions, makespan " << plan.makespan().brief() << '\n';
    return plan.unplanned.empty() ? 0 : 1;
  } catch (const weft::InputError& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
