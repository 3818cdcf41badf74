weft_library(placement
  SOURCES
    src/adoption.cpp
    src/diagnosis.cpp src/doubts.cpp src/draft.cpp src/engine.cpp src/export.cpp src/insertion.cpp
    src/listing.cpp src/openings.cpp src/options.cpp src/partial_plan.cpp src/pricing.cpp src/remedies.cpp src/reopening.cpp
    src/repairs.cpp src/schedule.cpp src/slot_ways.cpp src/synchronisation.cpp src/task_times.cpp
    src/timeline_world.cpp src/views.cpp
  PUBLIC weft::core weft::plugin weft::htn
  PRIVATE weft::stn weft::timelines fmt::fmt)
