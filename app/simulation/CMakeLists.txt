weft_library(simulation
  SOURCES src/cell.cpp src/customers.cpp src/durations.cpp src/observation.cpp
  PUBLIC weft::scheduler)
