weft_library(validate
  SOURCES
    src/binding.cpp src/checkers.cpp src/constraints.cpp src/decomposition.cpp src/evaluate.cpp src/events.cpp
    src/execution.cpp src/explain.cpp src/form.cpp src/history.cpp src/landmarks.cpp src/matching.cpp
    src/past.cpp src/permutations.cpp src/relays.cpp src/tree.cpp src/validate.cpp
  PUBLIC weft::core weft::plugin
  PRIVATE Boost::headers fmt::fmt)
