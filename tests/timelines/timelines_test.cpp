#include <array>

#include <gtest/gtest.h>

#include <weft/timelines/timelines.hpp>

namespace weft::timelines {
namespace {

class TimelinesTest : public testing::Test {
 protected:
  TokenId token(int duration, int release = 0, Token::Kind kind = Token::Kind::work) {
    const Token made{kind, network.add_point(), network.add_point(), Time::units(duration),
                     Time::units(duration)};
    EXPECT_TRUE(network.add({stn::Network::origin, made.start, Time::units(release)}).valid());
    return timelines.add(made);
  }

  TokenId on_machine(TokenId id, Slot slot = {}, std::size_t capacity = 1) {
    timelines.hold(id, machine, capacity, slot);
    EXPECT_TRUE(timelines.settle());
    return id;
  }

  TokenId writing(TokenId id, Stage stage, double number, Slot slot = {}) {
    timelines.write(id, {level, stage}, Value::of(number), slot);
    EXPECT_TRUE(timelines.settle());
    return id;
  }

  TokenId reading(TokenId id, Stage stage, Slot slot = {}) {
    timelines.read(id, {level, stage}, slot);
    EXPECT_TRUE(timelines.settle());
    return id;
  }

  double start(TokenId id) const { return network.earliest(timelines[id].start).to_number(); }
  Slot before(TokenId id) const { return Slot::after(timelines.moment(id, Endpoint::start).previous()); }

  Trail trail;
  stn::Network network{trail};
  Timelines timelines{trail, network};
  ObjectId machine{0};
  CellId level{0};
};

TEST_F(TimelinesTest, AResourceHoldsOneTokenAtATime) {
  on_machine(token(10));
  EXPECT_EQ(start(on_machine(token(5))), 10);
  EXPECT_EQ(timelines.idle_from(machine), Time::units(15));
}

TEST_F(TimelinesTest, CapacityLetsThatManyOverlap) {
  EXPECT_EQ(start(on_machine(token(10), {}, 2)), 0);
  EXPECT_EQ(start(on_machine(token(4), {}, 2)), 0);
  EXPECT_EQ(start(on_machine(token(10), {}, 2)), 4);
}

TEST_F(TimelinesTest, ATokenGoesIntoAGap) {
  on_machine(token(10));
  const TokenId later = on_machine(token(10, 50));
  EXPECT_TRUE(timelines.has_room(machine, 1, before(later), {}, Time::units(40)));
  EXPECT_FALSE(timelines.has_room(machine, 1, before(later), {}, Time::units(41)));
  EXPECT_EQ(start(on_machine(token(40), before(later))), 10);
  EXPECT_EQ(start(later), 50);
}

TEST_F(TimelinesTest, InsertionPushesWhatFollowsAndRemovalLetsItBack) {
  const TokenId first = on_machine(token(10));
  const TokenId last = on_machine(token(10));
  const TokenId middle = on_machine(token(7), before(last));
  EXPECT_EQ(start(last), 17);
  ASSERT_TRUE(timelines.remove(std::array{middle}));
  EXPECT_EQ(start(last), 10);
  ASSERT_TRUE(timelines.remove(std::array{first}));
  EXPECT_EQ(start(last), 0);
}

TEST_F(TimelinesTest, InsertionThatBreaksADeadlineFailsAndIsUndone) {
  const TokenId tight = on_machine(token(10));
  ASSERT_TRUE(network.add({timelines[tight].end, stn::Network::origin, Time::units(-12)}).valid());
  {
    const Checkpoint trial(trail);
    timelines.hold(token(3), machine, 1, before(tight));
    EXPECT_FALSE(timelines.settle());
  }
  on_machine(token(2), before(tight));
  EXPECT_EQ(start(tight), 2);
}

TEST_F(TimelinesTest, ScanningBackwardShowsTheStateAtEachSlot) {
  writing(token(10), Stage::end, 1);
  writing(token(10, 20), Stage::end, 2);
  std::vector<std::optional<Value>> seen;
  for (std::optional slot = Slot{}; slot; slot = timelines.previous_slot(*slot, {.reads = {level}})) {
    seen.push_back(timelines.value_at(level, *slot));
  }
  EXPECT_EQ(seen, (std::vector<std::optional<Value>>{Value::of(2.0), Value::of(1.0), std::nullopt}));
}

TEST_F(TimelinesTest, ScanningStopsAtARepair) {
  on_machine(token(10));
  on_machine(token(10, 0, Token::Kind::repair));
  EXPECT_FALSE(timelines.previous_slot({}, {.resources = {machine}}));
}

TEST_F(TimelinesTest, ReadsOverlapAndTheNextWriteWaitsForThem) {
  writing(token(10), Stage::end, 1);
  EXPECT_EQ(start(reading(token(5), Stage::during)), 10);
  EXPECT_EQ(start(reading(token(8), Stage::during)), 10);
  EXPECT_EQ(start(writing(token(1), Stage::start, 2)), 18);
}

TEST_F(TimelinesTest, AnInsertedWriteDisturbsOnlyTheLaterReads) {
  reading(token(5), Stage::before_start);
  const TokenId later = reading(token(5, 30), Stage::before_start);
  writing(token(40), Stage::end, 7, before(later));
  EXPECT_EQ(timelines.take_disturbed(), later);
  EXPECT_FALSE(timelines.take_disturbed().valid());
  EXPECT_EQ(timelines.seen_by(timelines.find_read(later, level, Stage::before_start)), Value::of(7.0));
  EXPECT_EQ(start(later), 40);
}

TEST_F(TimelinesTest, AnEndCannotFollowAStartAtTheSameTime) {
  reading(token(5, 10), Stage::before_start);
  EXPECT_EQ(start(writing(token(4), Stage::end, 1)), 6.001);
}

TEST_F(TimelinesTest, AWindowIsCutApartFromTheTokens) {
  writing(token(0, 100, Token::Kind::fact), Stage::end, 1);
  const std::optional<Slot> window = timelines.previous_window({}, {.reads = {level}});
  ASSERT_TRUE(window);
  EXPECT_TRUE(window->appends());
  EXPECT_EQ(timelines.value_at(level, *window), std::nullopt);
}

}  // namespace
}  // namespace weft::timelines
