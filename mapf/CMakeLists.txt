weft_library(mapf
  SOURCES
    src/collision.cpp src/conflict_search.cpp src/conflict_tree.cpp src/corridors.cpp src/crowd_search.cpp
    src/crowd_step.cpp src/cuts.cpp src/dependencies.cpp src/frontier.cpp src/graph.cpp src/instance.cpp
    src/joint_search.cpp src/network.cpp src/passing.cpp src/path.cpp src/path_search.cpp src/polish.cpp
    src/rectangles.cpp src/router.cpp src/safe_intervals.cpp src/shunting.cpp src/side_search.cpp
    src/solver.cpp src/splitter.cpp src/step_solver.cpp src/tracks.cpp src/yard.cpp
  PUBLIC weft::core
  PRIVATE Boost::headers fmt::fmt)
