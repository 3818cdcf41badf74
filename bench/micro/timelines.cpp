#include <benchmark/benchmark.h>

#include <weft/timelines/timelines.hpp>

namespace weft::timelines {
namespace {

/// Scans back over the last 48 slots of a timeline, and asks each for its room and its state. The cost
/// should not depend on the timeline's length.
void scan_slots(benchmark::State& state) {
  const ObjectId resource{0};
  const CellId cell{0};
  const Time length = Time::units(10);
  Trail trail;
  stn::Network network(trail);
  Timelines timelines(trail, network);
  for (std::int64_t count = 0; count < state.range(0); ++count) {
    const TokenId token =
        timelines.add({Token::Kind::work, network.add_point(), network.add_point(), length, length});
    timelines.hold(token, resource, 1, {});
    timelines.write(token, {cell, Stage::end}, Value::of(count % 2 == 0), {});
    benchmark::DoNotOptimize(timelines.settle());
  }
  const Footprint footprint{.resources = {resource}, .reads = {cell}};
  for ([[maybe_unused]] const auto round : state) {
    Slot slot;
    for (int depth = 0; depth < 48; ++depth) {
      slot = timelines.previous_slot(slot, footprint).value();
      benchmark::DoNotOptimize(timelines.has_room(resource, 1, slot, {}, length));
      benchmark::DoNotOptimize(timelines.value_at(cell, slot));
    }
  }
}
BENCHMARK(scan_slots)->Arg(100)->Arg(10'000)->Unit(benchmark::kMicrosecond);

}  // namespace
}  // namespace weft::timelines
