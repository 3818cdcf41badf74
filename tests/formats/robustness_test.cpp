#include <random>

#include "formats/fixture.hpp"

namespace weft::test {
namespace {

using formats::Format;
using formats::write_plan;

std::string damaged(std::string text, std::mt19937& random) {
  constexpr std::string_view marks = "0123456789-e.:;,()[]{}\" \n";
  const auto below = [&](std::size_t limit) { return random() % limit; };
  const std::size_t at = below(text.size());
  switch (below(3)) {
    case 0:
      return text.replace(at, 1, 1, marks[below(marks.size())]);
    case 1:
      return text.erase(at, below(20));
    default: {
      const std::size_t from = below(text.size());
      return text.insert(at, text.substr(from, below(40)));
    }
  }
}

class Robustness : public testing::TestWithParam<Format> {};

TEST_P(Robustness, ADamagedFileIsRefusedAtALocationOrReadAsAPlanThatRoundTrips) {
  const Model model = post_office();
  const std::string original = write_plan(model, post_plan(model), GetParam());
  std::mt19937 random{3};
  int invalid = 0;
  for (int round = 0; round < 5000; ++round) {
    const std::string text = damaged(damaged(original, random), random);
    try {
      const Plan plan = read(model, text);
      invalid += verdict(model, plan) == "valid" ? 0 : 1;
      expect_same(read(model, write_plan(model, plan, Format::json)), plan);
    } catch (const InputError& error) {
      EXPECT_TRUE(error.diagnostic().where.source) << text;
      EXPECT_LE(error.diagnostic().where.offset, text.size()) << text;
    }
  }
  EXPECT_GT(invalid, 0);
}

TEST_P(Robustness, ALongDeepPlanIsWrittenAndReadBack) {
  constexpr std::size_t depth = 100'000;
  const Model model = tour();
  const std::vector<ObjectId> places{model.find_object("a"), model.find_object("b")};
  Plan plan{.requests = {{RequestId{0}, {PlannedTaskId{0}}}}};
  for (std::size_t i = 0; i < depth; ++i) {
    const StepId step = plan.actions.add({.action = ActionId{0}, .args = {places[i % 2]}});
    plan.tasks.add({model.find_task("visit-both"), places, MethodId{0}, {step, PlannedTaskId{i + 1}}});
  }
  plan.tasks.back().children.pop_back();
  const std::string text = write_plan(model, plan, GetParam());
  const Plan copy = read(model, text);
  EXPECT_EQ(copy.actions.size(), depth);
  EXPECT_TRUE(write_plan(model, copy, GetParam()) == text);
}

INSTANTIATE_TEST_SUITE_P(Formats, Robustness, testing::Values(Format::text, Format::json, Format::ipc));

}  // namespace
}  // namespace weft::test
