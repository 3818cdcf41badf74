weft_library(htn
  SOURCES src/agenda.cpp src/cells.cpp src/evaluator.cpp src/hierarchy.cpp src/needs.cpp src/query.cpp
          src/restarts.cpp src/search.cpp src/touches.cpp src/tree.cpp
  PUBLIC weft::core weft::plugin Boost::headers)
