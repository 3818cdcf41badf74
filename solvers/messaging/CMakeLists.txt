weft_library(messaging SOURCES src/link.cpp src/local_network.cpp PUBLIC weft::core)
