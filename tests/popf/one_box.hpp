#pragma once

#include <string_view>

namespace weft::test {

/// For the generator's domain. The shortest plan takes 100.
inline constexpr std::string_view one_box = R"((define (problem one_box) (:domain pick_place_coordination)
  (:objects track - map  b1 b2 b3 b4 - rail_block  left right - robot  box - item  in out - location  job - request)
  (:object-instances
    left {block = b1, st = home, grasp = empty}
    right {block = b4, st = home, grasp = empty}
    box {loc = in}
    job {release_time = 0, due_date = 500, demand = [move_item box out]}
    track {vertices = [b1 b2 b3 b4], edges = [(b1 b2) (b2 b1) (b2 b3) (b3 b2) (b3 b4) (b4 b3)]})
  (:htn :requests (job))
  (:init (safe_state home) (unsafe_state random) (reachable b1 in) (reachable b2 out))))";

/// A shortest plan for its twin, as POPF prints one.
inline constexpr std::string_view one_box_by_popf = R"(Constructing lookup tables: [10%]
b (1.000 | 60.001);;;; Solution Found
; Time 0.00
0.000: (pick left box in b1 job)  [40.000]
40.000: (move left b1 b2)  [20.000]
60.001: (drop left box out b2 job)  [40.000]
)";

}  // namespace weft::test
