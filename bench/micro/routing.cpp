#include <algorithm>
#include <numeric>
#include <vector>

#include <benchmark/benchmark.h>

#include <weft/core/random.hpp>
#include <weft/mapf/router.hpp>

namespace weft::mapf {
namespace {

struct Floor {
  std::size_t vertex_count = 0;
  std::vector<Edge> edges;

  void join(std::size_t first, std::size_t second) {
    edges.push_back({VertexId{first}, VertexId{second}});
    edges.push_back({VertexId{second}, VertexId{first}});
  }
};

/// A line with a siding at every `spacing` blocks, or with none for 0.
Floor rail_floor(std::size_t length, std::size_t spacing) {
  Floor floor{.vertex_count = length};
  for (std::size_t block = 1; block < length; ++block) {
    floor.join(block - 1, block);
    if (spacing > 0 && block % spacing == spacing / 2) {
      floor.join(block, floor.vertex_count++);
    }
  }
  return floor;
}

Floor grid_floor(std::size_t side) {
  Floor floor{.vertex_count = side * side};
  for (std::size_t vertex = 0; vertex < floor.vertex_count; ++vertex) {
    if (vertex % side > 0) {
      floor.join(vertex - 1, vertex);
    }
    if (vertex >= side) {
      floor.join(vertex - side, vertex);
    }
  }
  return floor;
}

struct Calls {
  std::size_t count = 0;
  std::size_t movers = 0;
  std::size_t goals = 0;
  /// In moves. Movers that are still busy make it worth going round them.
  std::size_t latest_ready = 0;
};

/// A round makes the same seeded calls each time. The counters are means for a call.
void make_calls(benchmark::State& state, Router& router, Time move_time, Calls calls, const Limits& limits) {
  const ProfileId profile = router.add_profile(MoveTimes(router.graph().edges().size(), move_time));
  std::vector<std::size_t> starts(router.graph().vertex_count());
  std::iota(starts.begin(), starts.end(), 0);
  std::vector<std::size_t> goals = starts;
  Random random(1);
  std::vector<Movers> questions(calls.count);
  for (Movers& movers : questions) {
    random.shuffle(starts);
    random.shuffle(goals);
    for (std::size_t index = 0; index < calls.movers; ++index) {
      const std::size_t delay = calls.latest_ready > 0 ? random.below(calls.latest_ready + 1) : 0;
      const Time ready = move_time * static_cast<std::int64_t>(delay);
      movers.add({.start = VertexId{starts[index]},
                  .goal = index < calls.goals ? VertexId{goals[index]} : VertexId{},
                  .profile = profile,
                  .ready = ready});
    }
  }
  double optimal = 0;
  double cost = 0;
  for ([[maybe_unused]] const auto round : state) {
    for (const Movers& movers : questions) {
      const auto outcome = router.solve(movers, NoReservations{}, limits);
      if (const auto* routes = std::get_if<Routes>(&outcome)) {
        optimal += routes->optimal ? 1 : 0;
        cost += static_cast<double>(routes->cost.count()) / static_cast<double>(move_time.count());
      }
    }
  }
  const double made = static_cast<double>(state.iterations()) * static_cast<double>(calls.count);
  state.counters["call"] = {made, benchmark::Counter::kIsRate | benchmark::Counter::kInvert};
  state.counters["optimal"] = optimal / made;
  state.counters["cost"] = cost / made;
}

std::size_t argument(const benchmark::State& state, std::size_t index) {
  return static_cast<std::size_t>(state.range(index));
}

/// As the rail plug-in asks, on 24 blocks. The arguments are the spacing of sidings, the movers and the
/// goals.
void route_rail(benchmark::State& state) {
  const Floor floor = rail_floor(24, argument(state, 0));
  Router router(Graph(floor.vertex_count, floor.edges));
  make_calls(state, router, Time::units(20),
             {.count = 200, .movers = argument(state, 1), .goals = argument(state, 2), .latest_ready = 10},
             {});
}
BENCHMARK(route_rail)
    ->Args({0, 4, 1})
    ->Args({6, 2, 1})
    ->Args({6, 4, 1})
    ->Args({6, 3, 3})
    ->Unit(benchmark::kMillisecond);

/// The same on a 5 by 5 grid of blocks. The arguments are the movers and the goals.
void route_yard(benchmark::State& state) {
  const Floor floor = grid_floor(5);
  Router router(Graph(floor.vertex_count, floor.edges));
  make_calls(state, router, Time::units(20),
             {.count = 200, .movers = argument(state, 0), .goals = argument(state, 1), .latest_ready = 10},
             {});
}
BENCHMARK(route_yard)->Args({4, 1})->Args({10, 1})->Args({4, 4})->Unit(benchmark::kMillisecond);

/// Steps on an open 32 by 32 grid. The arguments are the movers and the suboptimality in percent.
void route_steps(benchmark::State& state) {
  constexpr std::int32_t side = 32;
  const Floor floor = grid_floor(side);
  Squares squares;
  for (std::int32_t vertex = 0; vertex < side * side; ++vertex) {
    squares.add({vertex % side, vertex / side});
  }
  Router router(Graph(floor.vertex_count, floor.edges), Rule::steps, squares);
  make_calls(state, router, Time::ticks(1),
             {.count = 5, .movers = argument(state, 0), .goals = argument(state, 0)},
             {.conflict_nodes = 10'000, .suboptimality = static_cast<double>(state.range(1)) / 100});
}
BENCHMARK(route_steps)->Args({60, 100})->Args({250, 120})->Args({800, 1000})->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace weft::mapf
