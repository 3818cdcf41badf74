#include "studies.hpp"

#include <fmt/core.h>

#include "dirt.hpp"
#include "spring_door.hpp"

namespace weft::examples {
namespace {

experiments::Sample measure(const Problems& problems,
                            const std::function<double(std::uint64_t, std::uint64_t)>& run) {
  constexpr std::uint64_t runs = 5;
  experiments::Sample sample;
  for (std::uint64_t problem = problems.first; sample.count() < problems.count; ++problem) {
    double sum = 0;
    for (std::uint64_t index = 0; index < runs; ++index) {
      sum += run(problem, mix(problem, index));
    }
    sample.add(sum / runs);
  }
  return sample;
}

experiments::Sample rewards(const Problems& problems, const Floor& floor, const Strategy& strategy) {
  return measure(problems, [&](std::uint64_t problem, std::uint64_t seed) {
    return collect_dirt(floor, strategy, problem, seed);
  });
}

}  // namespace

Study study_one_roomba(const Problems& problems) {
  const Floor floor{.size = 7, .roombas = 1, .seconds = 20};
  Study study{"Reward of one roomba",
              {{"Simple", {}, rewards(problems, floor, {Tactic::any, false})},
               {"Greedy", {}, rewards(problems, floor, {Tactic::greedy, false})}}};
  for (const std::size_t rollouts : {10U, 50U, 100U, 500U}) {
    study.rows.push_back({fmt::format("D-UPOM, {} rollouts", rollouts),
                          {},
                          rewards(problems, floor, {Tactic::any, false, rollouts})});
  }
  return study;
}

Study study_four_roombas(const Problems& problems, int seconds) {
  const Floor floor{.seconds = seconds};
  Study study{fmt::format("Reward of four roombas in {} s", seconds),
              {{"D-UPOM, talking", 42.80, rewards(problems, floor, {Tactic::any, true, 50})},
               {"Greedy, talking", 33.41, rewards(problems, floor, {Tactic::greedy, true})},
               {"Greedy, silent", 27.39, rewards(problems, floor, {Tactic::greedy, false})},
               {"Simple, talking", 11.92, rewards(problems, floor, {Tactic::any, true})}}};
  for (Study::Row& row : study.rows) {
    row.paper = seconds == Floor{}.seconds ? row.paper : std::nullopt;
  }
  return study;
}

Study study_the_drone(const Problems& problems) {
  const auto with = [&](const Strategy& strategy, std::size_t rollouts) {
    return measure(problems, [&](std::uint64_t problem, std::uint64_t seed) {
      return delegate_dirt({.seconds = 20}, strategy, rollouts, problem, seed);
    });
  };
  return {"Reward with a drone, by drone and roombas",
          {{"D-UPOM, D-UPOM", 24.12, with({Tactic::any, false, 100}, 100)},
           {"Reactive, D-UPOM", 21.83, with({Tactic::any, false, 100}, 0)},
           {"Reactive, greedy", 19.81, with({Tactic::greedy, false}, 0)},
           {"Reactive, simple", 10.28, with({Tactic::any, false}, 0)}}};
}

Study study_spring_doors(const Problems& problems) {
  Study study{"Efficiency with spring doors, in thousandths"};
  for (const std::size_t rollouts : {0U, 2U, 5U, 20U, 100U}) {
    const auto efficiency = [rollouts](std::uint64_t problem, std::uint64_t seed) {
      const acting::Result result =
          relocate_box(random_building(problem), {.rollouts = rollouts, .shuffle = true, .seed = seed});
      return result.succeeded ? 1000 / result.cost : 0;
    };
    study.rows.push_back({fmt::format("{} rollouts", rollouts), {}, measure(problems, efficiency)});
  }
  return study;
}

}  // namespace weft::examples
