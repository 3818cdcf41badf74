// One broken solution for each rule.

#include <gmock/gmock.h>

#include <weft/grid/grid.hpp>

namespace weft::grid {
namespace {

using Walks = std::vector<std::vector<Square>>;

/// On a map 3 wide and 2 high whose last square is blocked.
std::string verdict(const Trips& trips, const Walks& walks, std::int64_t cost, std::int64_t bound = 0) {
  const Map map{.width = 3, .height = 2, .free = {true, true, true, true, true, false}};
  return find_violation(map, trips, {.paths = walks, .sum_of_costs = cost, .lower_bound = bound})
      .value_or("valid");
}

std::string verdict(const Walks& walks, std::int64_t cost, std::int64_t bound = 0) {
  Trips trips;
  for (const std::vector<Square>& walk : walks) {
    trips.push_back({walk.front(), walk.back()});
  }
  return verdict(trips, walks, cost, bound);
}

TEST(GridCheck, AllowsFollowingAndChargesNothingForWaitingAtTheEnd) {
  EXPECT_EQ(verdict({{{0, 0}, {1, 0}, {1, 0}}, {{1, 0}, {2, 0}}}, 2), "valid");
}

TEST(GridCheck, NamesTheRuleThatIsBroken) {
  const Trips one{{{0, 0}, {1, 0}}};
  EXPECT_EQ(verdict(one, {}, 0), "there are 0 paths for 1 agents");
  EXPECT_EQ(verdict(one, {{{0, 0}, {0, 1}}}, 1), "agent 0 does not lead from its start to its goal");
  EXPECT_EQ(verdict({{{0, 0}, {1, 1}}}, 1), "agent 0 jumps at step 1");
  EXPECT_EQ(verdict({{{2, 0}, {2, 1}, {1, 1}}}, 2), "agent 0 is on the blocked square (2,1) at step 1");
  EXPECT_EQ(verdict({{{0, 0}, {1, 0}}, {{1, 0}, {0, 0}}}, 2), "agents 0 and 1 swap places at step 1");
  EXPECT_EQ(verdict({{{1, 0}}, {{0, 0}, {0, 0}, {1, 0}, {2, 0}}}, 3),
            "agents 0 and 1 are both on (1,0) at step 2");
  EXPECT_THAT(verdict({{{0, 0}, {1, 0}, {0, 0}}}, 0), testing::HasSubstr("the paths cost 2"));
  EXPECT_THAT(verdict({{{0, 0}, {1, 0}}}, 1, 2), testing::HasSubstr("a lower bound of 2"));
}

}  // namespace
}  // namespace weft::grid
