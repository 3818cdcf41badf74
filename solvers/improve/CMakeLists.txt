find_package(Threads REQUIRED)

weft_library(improve
  SOURCES
    src/annealing.cpp src/dispatching.cpp src/floor.cpp src/forward_pass.cpp src/hierarchy_bound.cpp
    src/improver.cpp
    src/moves.cpp src/outlining.cpp src/reinsertion.cpp src/routing.cpp
    src/sketch_bound.cpp src/sketch_search.cpp
    src/slimming.cpp src/step_tracer.cpp src/tracing.cpp src/unfolding.cpp src/visits.cpp src/workers.cpp
  PUBLIC weft::placement
  PRIVATE weft::stn Threads::Threads)
