#include <iostream>

#include <weft/formats/plan_file.hpp>
#include <weft/hddl_ext/reader.hpp>
#include <weft/scheduler/scheduler.hpp>

#include "ramp_plugin.hpp"

int main(int argc, char** argv) {
  if (argc != 3) {
    std::cerr << "usage: paint_shop DOMAIN PROBLEM\n";
    return 2;
  }
  try {
    weft::Scheduler scheduler(weft::hddl::read_files(argv[1], argv[2]).model,
                              {paint_shop::make_ramp_plugin()});
    scheduler.plan_all();
    const weft::Plan plan = scheduler.plan();
    std::cout << weft::formats::write_plan(scheduler.model(), plan, weft::formats::Format::text);
    return plan.unplanned.empty() ? 0 : 1;
  } catch (const weft::InputError& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
