#include "experiments.hpp"

int main(int argc, char** argv) {
  using namespace weft::experiments;
  return run({"auctions",
              30,
              {{"leaves", compare_with_leaves},
               {"optimum", compare_with_optimum},
               {"selective", time_selective_valuation},
               {"public", share_public_problems},
               {"scale", time_large_teams}}},
             argc, argv);
}
