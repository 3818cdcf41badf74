weft_library(plugin SOURCES src/plugin.cpp PUBLIC weft::core PRIVATE fmt::fmt)
