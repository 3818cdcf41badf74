weft_library(core
  SOURCES src/describe.cpp src/error.cpp src/ledger.cpp src/model.cpp src/model_editor.cpp src/plan.cpp src/source.cpp src/time.cpp
  PRIVATE fmt::fmt)
