weft_library(placement
  SOURCES
    src/adoption.cpp src/books.cpp src/execution.cpp src/frame.cpp src/frame_execution.cpp src/frame_planning.cpp
    src/growth.cpp src/guide.cpp src/placer.cpp src/planting.cpp src/recording.cpp src/replay.cpp src/withdrawal.cpp
    src/diagnosis.cpp src/doubts.cpp src/draft.cpp src/engine.cpp src/export.cpp src/insertion.cpp
    src/listing.cpp src/openings.cpp src/options.cpp src/partial_plan.cpp src/pricing.cpp src/remedies.cpp src/reopening.cpp
    src/repairs.cpp src/schedule.cpp src/slot_ways.cpp src/synchronisation.cpp src/task_times.cpp
    src/timeline_world.cpp src/views.cpp
  PUBLIC weft::core weft::plugin weft::htn
  PRIVATE weft::stn weft::timelines fmt::fmt)
