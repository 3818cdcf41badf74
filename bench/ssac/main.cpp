#include "experiments.hpp"

int main(int argc, char** argv) {
  using namespace weft::experiments;
  return run({"ssac",
              50,
              {{"score", score_against_exhaustion},
               {"steps", count_steps},
               {"scale", time_ten_robots},
               {"faults", survive_faults}}},
             argc, argv);
}
