weft_library(rail
  SOURCES
    src/advice.cpp src/cell.cpp src/checker.cpp src/move_menu.cpp src/planner.cpp src/rail.cpp src/tenures.cpp src/terrain.cpp src/track.cpp
    src/traffic.cpp src/vocabulary.cpp
  PUBLIC weft::plugin
  PRIVATE weft::mapf fmt::fmt)
