#include "simulator.hpp"

#include <fmt/core.h>

namespace weft::service {
namespace {

constexpr Seconds simulator_tick{0.1};
constexpr Seconds typical_action{0.5};

}  // namespace

Simulator::Simulator(Desk& desk, Improver& improver, const Options& options, io::Log& log)
    : desk_(desk),
      improver_(improver),
      log_(log),
      cell_(desk.original(), {.seed = options.search.seed}),
      speed_(options.speed.value_or(cell_.typical_duration().to_number() / typical_action.count())),
      thread_([this](const std::stop_token& stop) { run(stop); }) {}

void Simulator::run(const std::stop_token& stop) {
  while (!stop.stop_requested()) {
    const Clock::time_point next_tick = later(Clock::now(), simulator_tick);
    try {
      advance(next_tick);
    } catch (const Stopped&) {
      return;
    } catch (const std::exception& error) {
      log_.write(fmt::format("error: the simulation is held up: {}", error.what()));
    }
    std::this_thread::sleep_until(next_tick);
  }
}

void Simulator::advance(Clock::time_point deadline) {
  const double finest = Time::ticks(1).to_number();
  owed_ = std::min(owed_, finest) + speed_ * simulator_tick.count();
  // In short runs, so that callers get their turns at any speed.
  while (owed_ >= finest && Clock::now() < deadline) {
    const Time step = *Time::from_number(std::min(owed_, cell_.typical_duration().to_number()));
    owed_ -= step.to_number();
    const Desk::Seat seat(desk_);
    Scheduler& scheduler = seat.scheduler();
    const std::uint64_t arrivals = scheduler.ledger().tallies.jobs;
    cell_.run_until(scheduler, scheduler.now() + step, seat.search());
    if (scheduler.ledger().tallies.jobs != arrivals) {
      improver_.nudge();
    }
  }
}

}  // namespace weft::service
