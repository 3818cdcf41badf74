weft_library(messaging SOURCES src/local_network.cpp PUBLIC weft::core)
