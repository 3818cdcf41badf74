// The cost of one more constraint: incrementally, and by recomputing with Boost.Graph.

#include <vector>

#include <benchmark/benchmark.h>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/bellman_ford_shortest_paths.hpp>
#include <boost/graph/floyd_warshall_shortest.hpp>

#include <weft/core/random.hpp>
#include <weft/stn/distance_matrix.hpp>
#include <weft/stn/network.hpp>

namespace weft::stn {
namespace {

using Graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS, boost::no_property,
                                    boost::property<boost::edge_weight_t, std::int64_t>>;

/// The constraints of a plan, in the order in which it grows: actions of fixed length on eight timelines,
/// each of which also waits for a recent action of another. Point 0 is the origin.
std::vector<Constraint> plan_constraints(std::size_t point_count) {
  constexpr std::size_t timelines = 8;
  Random random(1);
  std::vector<Constraint> constraints;
  for (std::size_t action = 0; 2 * action + 2 <= point_count; ++action) {
    const PointId start{2 * action + 1};
    const PointId end{2 * action + 2};
    const Time length = Time::units(10 + static_cast<std::int64_t>(random.below(30)));
    constraints.push_back({start, end, length});
    constraints.push_back({end, start, -length});
    constraints.push_back({PointId{action < timelines ? 0 : 2 * (action - timelines) + 2}, start, {}});
    if (action >= 4 * timelines) {
      constraints.push_back({PointId{2 * (action - 1 - random.below(4 * timelines)) + 2}, start, {}});
    }
  }
  return constraints;
}

/// A new order between two actions anywhere in the plan, as an insertion makes it.
Constraint random_order(std::size_t point_count, Random& random) {
  const std::size_t first = random.below(point_count / 2 - 8);
  return {PointId{2 * first + 2}, PointId{2 * (first + 1 + random.below(7)) + 1}, {}};
}

Graph as_graph(std::size_t point_count) {
  Graph graph(point_count + 1);
  for (const Constraint& constraint : plan_constraints(point_count)) {
    boost::add_edge(constraint.from.index(), constraint.to.index(), -constraint.gap.count(), graph);
  }
  return graph;
}

void add_points(Network& network, std::size_t count) {
  while (network.point_count() <= count) {
    network.add_point();
  }
}

/// The mean over all constraints of a growing plan.
void sparse_add(benchmark::State& state) {
  const auto points = static_cast<std::size_t>(state.range(0));
  const std::vector<Constraint> constraints = plan_constraints(points);
  while (state.KeepRunningBatch(static_cast<benchmark::IterationCount>(constraints.size()))) {
    Trail trail;
    Network network(trail);
    add_points(network, points);
    for (const Constraint& constraint : constraints) {
      benchmark::DoNotOptimize(network.add(constraint));
    }
  }
}
BENCHMARK(sparse_add)->Arg(10'000);

/// Tried and undone in the middle of the finished plan, where it may push all that follows.
void sparse_insert(benchmark::State& state) {
  const auto points = static_cast<std::size_t>(state.range(0));
  Trail trail;
  Network network(trail);
  add_points(network, points);
  for (const Constraint& constraint : plan_constraints(points)) {
    benchmark::DoNotOptimize(network.add(constraint));
  }
  Random random(2);
  for ([[maybe_unused]] const auto round : state) {
    const Checkpoint trial(trail);
    benchmark::DoNotOptimize(network.add(random_order(points, random)));
  }
}
BENCHMARK(sparse_insert)->Arg(10'000);

void recompute_sparse(benchmark::State& state) {
  const Graph graph = as_graph(static_cast<std::size_t>(state.range(0)));
  std::vector<std::int64_t> distances(boost::num_vertices(graph));
  for ([[maybe_unused]] const auto round : state) {
    std::ranges::fill(distances, 0);
    benchmark::DoNotOptimize(
        boost::bellman_ford_shortest_paths(graph, distances.size(), boost::distance_map(distances.data())));
  }
}
BENCHMARK(recompute_sparse)->Arg(10'000);

void dense_insert(benchmark::State& state) {
  const auto points = static_cast<std::size_t>(state.range(0));
  Trail trail;
  DistanceMatrix matrix(trail, points + 1);
  for (const Constraint& constraint : plan_constraints(points)) {
    benchmark::DoNotOptimize(matrix.add(constraint));
  }
  Random random(2);
  for ([[maybe_unused]] const auto round : state) {
    const Checkpoint trial(trail);
    benchmark::DoNotOptimize(matrix.add(random_order(points, random)));
  }
}
BENCHMARK(dense_insert)->Arg(128);

void recompute_dense(benchmark::State& state) {
  const Graph graph = as_graph(static_cast<std::size_t>(state.range(0)));
  std::vector distances(boost::num_vertices(graph), std::vector<std::int64_t>(boost::num_vertices(graph)));
  for ([[maybe_unused]] const auto round : state) {
    benchmark::DoNotOptimize(boost::floyd_warshall_all_pairs_shortest_paths(graph, distances));
  }
}
BENCHMARK(recompute_dense)->Arg(128);

}  // namespace
}  // namespace weft::stn
