#include <gmock/gmock.h>

#include <weft/core/trail.hpp>

namespace weft {
namespace {

using Key = Id<struct KeyTag>;

std::vector<int> contents(const UndoVector<Key, int>& numbers) {
  return {numbers.begin(), numbers.end()};
}

TEST(Trail, UndoesSeveralStructuresTogether) {
  Trail trail;
  UndoVector<Key, int> numbers(trail);
  UndoValue<int> total(trail, 3);
  const Key first = numbers.add(1);
  numbers.add(2);
  {
    const Checkpoint trial(trail);
    numbers.pop_back();
    numbers.edit(first) = 7;
    total.edit() = 16;
    numbers.add(9);
    EXPECT_THAT(contents(numbers), testing::ElementsAre(7, 9));
  }
  EXPECT_THAT(contents(numbers), testing::ElementsAre(1, 2));
  EXPECT_EQ(*total, 3);
}

TEST(Trail, AnOuterCheckpointUndoesWhatAnInnerOneKept) {
  Trail trail;
  UndoValue<int> value(trail);
  Checkpoint outer(trail);
  {
    Checkpoint inner(trail);
    value.edit() = 1;
    inner.keep();
  }
  EXPECT_EQ(*value, 1);
  outer.undo();
  EXPECT_EQ(*value, 0);
}

TEST(Trail, ForgetsWhatWasKeptForGood) {
  Trail trail;
  UndoValue<int> value(trail);
  {
    Checkpoint trial(trail);
    value.edit() = 1;
    trial.keep();
  }
  EXPECT_EQ(*value, 1);
  EXPECT_EQ(trail.mark(), Trail::Mark{0});
}

TEST(Trail, APoolReusesIdsAndTakesThemBack) {
  Trail trail;
  UndoPool<Key, int> pool(trail);
  const Key key = pool.add(5);
  {
    const Checkpoint trial(trail);
    pool.release(key);
    EXPECT_EQ(pool.add(6), key);
  }
  EXPECT_EQ(pool[key], 5);
  EXPECT_NE(pool.add(7), key);
}

}  // namespace
}  // namespace weft
