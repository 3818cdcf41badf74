weft_library(grid
  SOURCES src/check.cpp src/movingai.cpp src/paths.cpp src/report.cpp
  PUBLIC weft::core weft::mapf
  PRIVATE fmt::fmt)
