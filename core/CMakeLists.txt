weft_library(core
  SOURCES src/describe.cpp src/error.cpp src/ledger.cpp src/model.cpp src/plan.cpp src/source.cpp src/time.cpp
  PRIVATE fmt::fmt)
