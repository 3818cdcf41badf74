#include <weft/rail/rail.hpp>
#include <weft/scheduler/scheduler.hpp>

#include "bodies.hpp"
#include "exchange.hpp"
#include "target.hpp"

void weft::fuzz::use(std::string_view input) {
  const auto [request, events] = split(input);
  try {
    const Submission submission = service::read_submission(request);
    const service::Report report = service::read_report(events);
    Scheduler scheduler(rail_cell(), {rail::make_plugin()});
    scheduler.submit(submission, {.option_cap = 2, .stop = soon()});
    scheduler.dispatch();
    scheduler.report(report.events, {.option_cap = 2, .stop = soon()});
    scheduler.dispatch();
  } catch (const service::Objection&) {
    return;
  }
}
