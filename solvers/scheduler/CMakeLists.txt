weft_library(scheduler
  SOURCES
    src/admission.cpp src/appraiser.cpp src/batch.cpp src/board.cpp src/events.cpp src/handover.cpp src/history.cpp
    src/improvement.cpp src/live.cpp src/names.cpp src/offline.cpp src/proposal.cpp src/replanning.cpp
    src/requests.cpp src/safe_points.cpp src/scheduler.cpp src/split.cpp src/standing.cpp
  PUBLIC weft::core weft::plugin
  PRIVATE weft::improve weft::placement weft::validate Boost::headers fmt::fmt)
