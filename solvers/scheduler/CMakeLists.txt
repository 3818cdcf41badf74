weft_library(scheduler
  SOURCES src/batch.cpp src/board.cpp src/scheduler.cpp
  PUBLIC weft::core weft::plugin
  PRIVATE weft::placement weft::validate)
