weft_library(mapf
  SOURCES src/graph.cpp src/instance.cpp src/network.cpp src/router.cpp src/shunting.cpp src/tracks.cpp
          src/yard.cpp
  PUBLIC weft::core
  PRIVATE Boost::headers fmt::fmt)
