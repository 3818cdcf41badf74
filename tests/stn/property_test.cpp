// Both incremental networks against Boost.Graph's Bellman-Ford, run from scratch after every step of
// a random sequence of adds, retractions and undos.

#include <algorithm>
#include <optional>
#include <random>

#include <boost/graph/bellman_ford_shortest_paths.hpp>
#include <boost/graph/edge_list.hpp>
#include <gtest/gtest.h>

#include <weft/stn/distance_matrix.hpp>
#include <weft/stn/network.hpp>

namespace weft::stn {
namespace {

constexpr std::size_t point_count = 9;
constexpr int steps = 150;

enum class Direction { forward, backward };

/// The greatest value of each point minus `source` (forward), or of `source` minus each point
/// (backward). Nothing where `source` reaches a negative cycle.
std::optional<IdVector<PointId, Time>> distances(const std::vector<Constraint>& constraints, PointId source,
                                                 Direction direction) {
  std::vector<std::pair<std::size_t, std::size_t>> ends;
  std::vector<std::int64_t> weights;
  for (const Constraint& constraint : constraints) {
    ends.emplace_back(constraint.to.index(), constraint.from.index());
    if (direction == Direction::backward) {
      std::swap(ends.back().first, ends.back().second);
    }
    weights.push_back(-constraint.gap.count());
  }
  boost::edge_list<decltype(ends)::iterator> graph(ends.begin(), ends.end());
  const std::int64_t far = Time::infinity().count();
  std::vector<std::int64_t> distance(point_count, far);
  distance[source.index()] = 0;
  if (!boost::bellman_ford_shortest_paths(
          graph, point_count,
          boost::weight_map(boost::make_iterator_property_map(weights.begin(), get(boost::edge_index, graph)))
              .distance_map(distance.data())
              .distance_combine(boost::closed_plus<std::int64_t>(far)))) {
    return std::nullopt;
  }
  IdVector<PointId, Time> times;
  std::ranges::transform(distance, std::back_inserter(times), Time::ticks);
  return times;
}

struct Posted {
  ConstraintId id;
  Constraint constraint;
};

std::vector<Constraint> with(std::vector<Constraint> all, const std::vector<Posted>& posted) {
  std::ranges::transform(posted, std::back_inserter(all), &Posted::constraint);
  return all;
}

/// `add` posts a constraint and judges the answer; `compare` judges the state.
template <class Subject, class Add, class Compare>
void wander(unsigned seed, Trail& trail, Subject& subject, Add add, Compare compare) {
  std::mt19937 random(seed);
  const Checkpoint session(trail);
  std::vector<Posted> posted;
  std::vector<std::pair<Trail::Mark, std::vector<Posted>>> saved;
  for (int step = 0; step < steps; ++step) {
    const auto choice = random() % 10;
    if (choice < 6) {
      // Small gaps make ties and cycles of weight zero common.
      const Constraint constraint{PointId{random() % point_count}, PointId{random() % point_count},
                                  Time::ticks(static_cast<std::int64_t>(random() % 13) - 8)};
      if (const ConstraintId id = add(constraint, posted); id.valid()) {
        posted.push_back({id, constraint});
      }
    } else if (choice < 8 && !posted.empty()) {
      std::swap(posted[random() % posted.size()], posted.back());
      subject.retract(posted.back().id);
      posted.pop_back();
    } else if (choice == 8) {
      saved.emplace_back(trail.mark(), posted);
    } else if (!saved.empty()) {
      trail.undo_to(saved.back().first);
      posted = saved.back().second;
      saved.pop_back();
    }
    compare(posted);
  }
}

void expect_true_cycle(const Conflict& conflict, const std::vector<Constraint>& known,
                       const Constraint& refused) {
  EXPECT_GT(conflict.excess(), Time{});
  EXPECT_EQ(std::ranges::count(conflict.cycle, refused), 1);
  for (std::size_t i = 0; i < conflict.cycle.size(); ++i) {
    EXPECT_EQ(conflict.cycle[i].to, conflict.cycle[(i + 1) % conflict.cycle.size()].from);
    EXPECT_NE(std::ranges::find(known, conflict.cycle[i]), known.end());
  }
}

TEST(Network, AgreesWithRecomputing) {
  int refusals = 0;
  for (unsigned seed = 0; seed < 300 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Trail trail;
    Network network(trail);
    std::vector<Constraint> implied;
    while (network.point_count() < point_count) {
      implied.push_back({Network::origin, network.add_point(), {}});
    }
    const auto add = [&](const Constraint& constraint, const std::vector<Posted>& posted) {
      std::vector<Constraint> all = with(implied, posted);
      all.push_back(constraint);
      Conflict conflict;
      const ConstraintId id = network.add(constraint, &conflict);
      EXPECT_EQ(id.valid(), distances(all, Network::origin, Direction::backward).has_value());
      if (!id.valid()) {
        ++refusals;
        expect_true_cycle(conflict, all, constraint);
      }
      return id;
    };
    wander(seed, trail, network, add, [&](const std::vector<Posted>& posted) {
      const std::vector<Constraint> all = with(implied, posted);
      const auto to_origin = distances(all, Network::origin, Direction::backward).value();
      for (const PointId point : to_origin.ids()) {
        EXPECT_EQ(network.earliest(point), -to_origin[point]);
      }
      EXPECT_EQ(network.latest_times(), distances(all, Network::origin, Direction::forward).value());
    });
  }
  EXPECT_GT(refusals, 1000);
}

TEST(DistanceMatrix, AgreesWithRecomputing) {
  for (unsigned seed = 0; seed < 100 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Trail trail;
    DistanceMatrix matrix(trail, point_count);
    const auto add = [&](const Constraint& constraint, const std::vector<Posted>& posted) {
      const ConstraintId id = matrix.add(constraint);
      EXPECT_EQ(id.valid(),
                distances(with({constraint}, posted), constraint.to, Direction::forward).has_value());
      return id;
    };
    wander(seed, trail, matrix, add, [&](const std::vector<Posted>& posted) {
      for (const PointId from : IdRange<PointId>{point_count}) {
        const auto expected = distances(with({}, posted), from, Direction::forward).value();
        for (const PointId to : expected.ids()) {
          EXPECT_EQ(matrix.greatest_gap(from, to), expected[to]);
        }
      }
    });
  }
}

}  // namespace
}  // namespace weft::stn
