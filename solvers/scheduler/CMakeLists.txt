weft_library(scheduler
  SOURCES src/batch.cpp src/board.cpp src/improvement.cpp src/scheduler.cpp src/split.cpp
  PUBLIC weft::core weft::plugin
  PRIVATE weft::improve weft::placement weft::validate Boost::headers)
