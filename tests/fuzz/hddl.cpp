#include <weft/rail/rail.hpp>
#include <weft/scheduler/scheduler.hpp>

#include "target.hpp"

void weft::fuzz::use(std::string_view input) {
  const auto [domain, problem] = split(input);
  hddl::Reading reading = hddl::read(make_source("domain", domain), make_source("problem", problem));
  for (const Diagnostic& warning : reading.warnings) {
    render(warning);
  }
  Scheduler scheduler(std::move(reading.model), {rail::make_plugin()});
  scheduler.plan_all({.option_cap = 2, .stop = soon()});
  scheduler.plan();
}
