#include <benchmark/benchmark.h>

#include <weft/core/source.hpp>
#include <weft/generator/rail_problem.hpp>
#include <weft/hddl_ext/reader.hpp>
#include <weft/rail/rail.hpp>
#include <weft/scheduler/scheduler.hpp>

namespace weft {
namespace {

/// The arguments are blocks, arms and requests.
std::string problem_for(const benchmark::State& state) {
  const auto argument = [&](std::size_t index) { return static_cast<std::size_t>(state.range(index)); };
  return generator::rail_problem({argument(0), argument(1), argument(2)}, 1);
}

Model read_rail(const std::string& problem) {
  return hddl::read(make_source("domain", generator::rail_domain()), make_source("problem", problem)).model;
}

void read_hddl(benchmark::State& state) {
  const std::string problem = problem_for(state);
  for ([[maybe_unused]] const auto round : state) {
    benchmark::DoNotOptimize(read_rail(problem));
  }
  state.SetBytesProcessed(state.iterations() *
                          static_cast<std::int64_t>(problem.size() + generator::rail_domain().size()));
}
BENCHMARK(read_hddl)->Args({25, 2, 25})->Args({100, 8, 10'000})->Unit(benchmark::kMillisecond);

/// From text to a validated plan.
void first_plan(benchmark::State& state) {
  const std::string problem = problem_for(state);
  for ([[maybe_unused]] const auto round : state) {
    Scheduler scheduler(read_rail(problem), {rail::make_plugin()});
    scheduler.plan_all();
    const Plan plan = scheduler.plan();
    if (!plan.unplanned.empty()) {
      throw Fault("a request was left out, so the time would mean nothing");
    }
    state.counters["makespan"] = plan.makespan().to_number();
  }
}
BENCHMARK(first_plan)->Args({25, 2, 25})->Args({100, 8, 100})->Unit(benchmark::kMillisecond);

void improved_plan(benchmark::State& state) {
  const std::string problem = problem_for(state);
  for ([[maybe_unused]] const auto round : state) {
    Scheduler scheduler(read_rail(problem), {rail::make_plugin()});
    scheduler.plan_all();
    scheduler.improve();
    state.counters["makespan"] = scheduler.plan().makespan().to_number();
  }
}
BENCHMARK(improved_plan)->Args({25, 2, 25})->Unit(benchmark::kMillisecond)->UseRealTime();

}  // namespace
}  // namespace weft
