weft_library(plugin SOURCES src/wiring.cpp PUBLIC weft::core PRIVATE fmt::fmt)
