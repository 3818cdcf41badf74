#include <fmt/core.h>

#include "experiments.hpp"
#include "ordeal.hpp"

namespace weft::experiments {

void survive_faults(const Setting& setting, Scoreboard& scoreboard) {
  using auction::Protocol;
  constexpr std::size_t runs = 1000;
  fmt::print(
      "{} runs each of 4 robots and 8 goals, with 20% loss and one death:\n"
      "| Protocol | Auctioneers killed | Tasks without an owner | With several |\n|---|---|---|---|\n",
      runs);
  for (const auto& [name, protocol] :
       {std::pair{"ssi", Protocol::ssi}, std::pair{"task-tree", Protocol::task_tree},
        std::pair{"htn", Protocol::htn}, simultaneous_protocols[0], simultaneous_protocols[1]}) {
    Ordeal::Result all;
    std::size_t auctioneers = 0;
    for (std::uint64_t seed = setting.seed; seed < setting.seed + runs; ++seed) {
      const expedition::Expedition problem =
          expedition::random_expedition(expedition::Landscape::labyrinth, 4, 8, seed);
      Ordeal::Robots robots;
      for (const auto& [robot, start] : problem.robots) {
        robots[robot] = std::make_shared<auction::Explorer>(problem.map, start);
      }
      const Ordeal::Result result =
          Ordeal{expedition::mission_of(problem), {.protocol = protocol, .range = 2}, robots}.run(seed);
      all.without_owner += result.without_owner;
      all.with_several += result.with_several;
      auctioneers += result.victim == auction::Team::chair ? 1U : 0U;
    }
    fmt::print("| {} | {} | {} | {} |\n", name, auctioneers, all.without_owner, all.with_several);
    scoreboard.check(fmt::format("tasks that {} loses or gives to two", name),
                     std::to_string(all.without_owner + all.with_several),
                     all.without_owner + all.with_several == 0);
  }
}

}  // namespace weft::experiments
