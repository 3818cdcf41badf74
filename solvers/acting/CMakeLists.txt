weft_library(acting
  SOURCES src/actor.cpp src/bridge.cpp src/bulletin.cpp src/call.cpp src/deliberation.cpp src/desk.cpp
    src/office.cpp src/pursuit.cpp src/repertoire.cpp src/rollout.cpp src/stack.cpp src/tree.cpp
  PUBLIC weft::core weft::messaging weft::scheduler PRIVATE fmt::fmt)
