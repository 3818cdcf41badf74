// One broken plan for each part of the rail rule.

#include <weft/rail/rail.hpp>

#include "support/rail_cells.hpp"
#include "support/text.hpp"
#include "validate/harness.hpp"

namespace weft::test {
namespace {

/// The domain does not ask for `clear` here, so that the checker's own rule is what objects.
std::optional<Violation> check_shoves(std::string_view plan) {
  const std::string domain = edited(rail_cell_domain(), "(:action glide", R"(
    (:action shove :parameters (?a - arm ?to - segment) :duration 3 :effect (= ?a.segment ?to))
    (:action glide)");
  const std::string roomy = edited(domain, "segment - discrete_reusable_resource", "segment - object");
  return check(RailCell{4, one_way_line(4), {0, 1}}.model(roomy), plan, {rail::make_plugin()});
}

TEST(RailRule, AnArmMayFollowAsTheOtherEndsItsMove) {
  EXPECT_THAT(check_shoves("0 shove a1 s2 +3\n3 shove a0 s1 +3"), is_valid());
}

TEST(RailRule, TheSourceIsHeldUntilTheMoveEnds) {
  EXPECT_THAT(check_shoves("0 shove a1 s2 +3\n2.999 shove a0 s1 +3"),
              breaks(Rule::plugin, "s1 is held by a1"));
}

TEST(RailRule, AnArmHoldsItsBlockBeforeItsFirstAction) {
  EXPECT_THAT(check_shoves("0 shove a0 s1 +3"), breaks(Rule::plugin, "s1 is held by a1"));
}

TEST(RailRule, AnArmHoldsItsBlockAfterItsLastAction) {
  EXPECT_THAT(check_shoves("0 shove a1 s2 +3\n3 shove a0 s1 +3\n99 shove a0 s2 +3"),
              breaks(Rule::plugin, "s2 is held by a1"));
}

TEST(RailRule, AMoveFollowsOneEdgeInItsDirection) {
  EXPECT_THAT(check_shoves("0 shove a1 s3 +3"), breaks(Rule::plugin, "no edge leads from s1 to s3"));
  EXPECT_THAT(check_shoves("0 shove a1 s1 +3"), breaks(Rule::plugin, "no edge leads from s1 to s1"));
  EXPECT_THAT(check_shoves("0 shove a1 s2 +3\n3 shove a1 s1 +3"),
              breaks(Rule::plugin, "no edge leads from s2 to s1"));
}

TEST(RailRule, TheTargetIsTakenAsTheMoveStarts) {
  const std::string domain =
      edited(rail_cell_domain(), "segment - discrete_reusable_resource", "segment - object");
  EXPECT_THAT(check(RailCell{3, line(3), {0, 2}}.model(domain), "0 glide a0 s1 +3\n1 glide a1 s1 +3",
                    {rail::make_plugin()}),
              breaks(Rule::at_start, "(clear a1.segment s1)"));
}

}  // namespace
}  // namespace weft::test
