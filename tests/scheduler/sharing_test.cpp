// Resources that serve several requests at once.

#include <weft/core/source.hpp>

#include "harness.hpp"
#include "support/paths.hpp"
#include "support/text.hpp"

namespace weft::test {
namespace {

Planned example_with(const std::string& name, std::string_view from, std::string_view to) {
  const auto text = [&](const char* file) {
    return read_source(source_dir() / "examples" / name / file)->text;
  };
  return {text("domain.hddl"), edited(text("problem.hddl"), from, to)};
}

std::ptrdiff_t most_at_once(const Planned& planned, std::string_view name) {
  const auto is_named = [&](const PlannedAction& action) {
    return planned.model().domain().actions[action.action].name == name;
  };
  std::ptrdiff_t most = 0;
  for (const PlannedAction& one : planned.plan().actions) {
    most = std::max(most, std::ranges::count_if(planned.plan().actions, [&](const PlannedAction& other) {
                      return is_named(other) && other.start <= one.start && one.start < other.end();
                    }));
  }
  return most;
}

TEST(Sharing, AnOvenBakesAsManyAsItHasRoomFor) {
  EXPECT_EQ(most_at_once(example_with("oven", "capacity = 3", "capacity = 3"), "bake"), 3);
  EXPECT_EQ(most_at_once(example_with("oven", "capacity = 3", "capacity = 2"), "bake"), 2);
  EXPECT_EQ(most_at_once(example_with("oven", "kiln {capacity = 3}", ""), "bake"), 1);
}

TEST(Sharing, ATrayCarriesTwoOrdersAtOnce) {
  const Planned planned = example_with("tray", "free_places = 2", "free_places = 2");
  EXPECT_LT(planned.start("take runner1 salad"), planned.start("hand_over runner1 soup"));
  EXPECT_LT(planned.start("take runner1 soup"), planned.start("hand_over runner1 salad"));
  EXPECT_LE(planned.makespan(), 8 + 10 + 10 + 6);
}

TEST(Sharing, ATrayForOneMakesATripForEachOrder) {
  EXPECT_GE(example_with("tray", "free_places = 2", "free_places = 1").makespan(), 8 + 3 * 10 + 4 * 6);
}

}  // namespace
}  // namespace weft::test
