#include "step_scene.hpp"

#include <algorithm>
#include <cctype>
#include <map>
#include <numeric>
#include <queue>

#include <gtest/gtest.h>

namespace weft::mapf::test {
namespace {

using Places = std::vector<VertexId>;

bool collide(const Places& before, const Places& after, std::size_t mover) {
  for (std::size_t other = 0; other < mover; ++other) {
    if (after[other] == after[mover] || (after[other] == before[mover] && after[mover] == before[other])) {
      return true;
    }
  }
  return false;
}

/// Each mover pays for every step until it retires at its goal.
class JointSteps {
 public:
  explicit JointSteps(const StepScene& scene)
      : scene_(scene), graph_(scene.layout.vertex_count, scene.layout.edges) {}

  std::optional<Time> least_cost() {
    State first{.retired = std::vector<int>(scene_.movers.size())};
    for (const Mover& mover : scene_.movers) {
      first.places.push_back(mover.start);
    }
    for (reach(0, first); !open_.empty();) {
      const auto [cost, state] = open_.top();
      open_.pop();
      const std::int64_t active = std::ranges::count(state.retired, 0);
      if (active == 0) {
        return Time::ticks(cost);
      }
      if (cost == costs_[state]) {
        State next = state;
        retire(cost, next);
        step(cost + active, state, next, 0);
      }
    }
    return std::nullopt;
  }

 private:
  struct State {
    Places places;
    std::vector<int> retired;

    auto operator<=>(const State&) const = default;
  };
  using Entry = std::pair<std::int64_t, State>;

  void reach(std::int64_t cost, const State& state) {
    if (const auto [known, fresh] = costs_.emplace(state, cost); fresh || cost < known->second) {
      known->second = cost;
      open_.emplace(cost, state);
    }
  }

  void retire(std::int64_t cost, State& state) {
    for (std::size_t mover = 0; mover < state.places.size(); ++mover) {
      if (state.retired[mover] == 0 && state.places[mover] == scene_.movers[MoverId{mover}].goal) {
        state.retired[mover] = 1;
        reach(cost, state);
        state.retired[mover] = 0;
      }
    }
  }

  void step(std::int64_t cost, const State& before, State& after, std::size_t mover) {
    if (mover == before.places.size()) {
      reach(cost, after);
      return;
    }
    const auto go = [&](VertexId to) {
      after.places[mover] = to;
      if (!collide(before.places, after.places, mover)) {
        step(cost, before, after, mover + 1);
      }
    };
    go(before.places[mover]);
    if (before.retired[mover] == 0) {
      for (const EdgeId edge : graph_.edges_from(before.places[mover])) {
        go(graph_.edges()[edge].to);
      }
    }
  }

  const StepScene& scene_;
  Graph graph_;
  std::map<State, std::int64_t> costs_;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> open_;
};

bool keeps_the_rule(const StepScene& scene, const Routes& routes) {
  const Graph graph(scene.layout.vertex_count, scene.layout.edges);
  Places places;
  std::ranges::transform(scene.movers, std::back_inserter(places), &Mover::start);
  std::vector<Time> arrivals(places.size());
  for (auto move = routes.moves.begin(); move != routes.moves.end();) {
    const Places before = places;
    for (const Time now = move->start; move != routes.moves.end() && move->start == now; ++move) {
      const std::size_t mover = move->mover.index();
      if (move->from != before[mover] || !graph.find_edge(move->from, move->to).valid() ||
          now < arrivals[mover] || move->end != now + Time::ticks(1)) {
        return false;
      }
      places[mover] = move->to;
      arrivals[mover] = move->end;
    }
    for (std::size_t mover = 0; mover < places.size(); ++mover) {
      if (collide(before, places, mover)) {
        return false;
      }
    }
  }
  return std::ranges::equal(places, scene.movers, {}, {}, &Mover::goal) &&
         std::accumulate(arrivals.begin(), arrivals.end(), Time{}) == routes.cost;
}

}  // namespace

StepScene::StepScene(const std::vector<std::string>& rows) {
  std::map<Square, std::size_t> vertices;
  for (std::size_t y = 0; y < rows.size(); ++y) {
    for (std::size_t x = 0; x < rows[y].size(); ++x) {
      const char mark = rows[y][x];
      if (mark == '#') {
        continue;
      }
      const Square square{static_cast<std::int32_t>(x), static_cast<std::int32_t>(y)};
      const VertexId vertex = squares.add(square);
      vertices[square] = vertex.index();
      for (const Square earlier : {Square{square.x - 1, square.y}, Square{square.x, square.y - 1}}) {
        if (vertices.contains(earlier)) {
          layout.two_way(vertices[earlier], vertex.index());
        }
      }
      if (mark != '.') {
        const MoverId mover{static_cast<std::size_t>(std::tolower(mark) - 'a')};
        movers.resize(std::max(movers.size(), mover.index() + 1), {.profile = ProfileId{0}});
        (std::isupper(mark) != 0 ? movers[mover].start : movers[mover].goal) = vertex;
      }
    }
  }
  layout.vertex_count = squares.size();
}

StepScene StepScene::random(Random& random, std::size_t width, std::size_t height, std::size_t blocked,
                            std::size_t mover_count) {
  std::vector<std::string> rows(height, std::string(width, '.'));
  for (std::string& row : rows) {
    std::ranges::generate(row, [&] { return random.below(100) < blocked ? '#' : '.'; });
  }
  rows[height / 2][width / 2] = '.';
  StepScene scene(rows);
  const Graph graph(scene.layout.vertex_count, scene.layout.edges);
  const Square middle{static_cast<std::int32_t>(width / 2), static_cast<std::int32_t>(height / 2)};
  const auto times = graph.times_to(
      VertexId{static_cast<std::size_t>(std::ranges::find(scene.squares, middle) - scene.squares.begin())},
      MoveTimes(graph.edges().size(), Time::ticks(1)));
  Places starts;
  for (const VertexId vertex : graph.vertices()) {
    if (times[vertex].finite()) {
      starts.push_back(vertex);
    }
  }
  Places goals = starts;
  random.shuffle(starts);
  random.shuffle(goals);
  for (std::size_t mover = 0; mover < std::min(mover_count, starts.size()); ++mover) {
    scene.movers.add({.start = starts[mover], .goal = goals[mover], .profile = ProfileId{0}});
  }
  return scene;
}

Outcome StepScene::solve(const Limits& limits) const {
  Router router(Graph(layout.vertex_count, layout.edges), Rule::steps, squares);
  router.add_profile(MoveTimes(layout.edges.size(), Time::ticks(1)));
  return router.solve(movers, NoReservations{}, limits);
}

Routes StepScene::routes(const Limits& limits) const {
  const Outcome outcome = solve(limits);
  const auto* found = std::get_if<Routes>(&outcome);
  EXPECT_TRUE(found != nullptr && keeps_the_rule(*this, *found));
  return found != nullptr ? *found : Routes{};
}

std::optional<Time> StepScene::least_cost() const {
  return JointSteps(*this).least_cost();
}

}  // namespace weft::mapf::test
