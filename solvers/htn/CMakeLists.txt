weft_library(htn
  SOURCES
    src/agenda.cpp src/cells.cpp src/evaluator.cpp src/failure_log.cpp src/goal_watch.cpp src/groups.cpp
    src/hierarchy.cpp src/lane.cpp src/needs.cpp src/order.cpp
    src/plain_world.cpp src/query.cpp src/reachability.cpp
    src/restarts.cpp src/search.cpp src/sequence.cpp src/touches.cpp
    src/tree.cpp
  PUBLIC weft::core weft::plugin Boost::headers
  PRIVATE fmt::fmt)
