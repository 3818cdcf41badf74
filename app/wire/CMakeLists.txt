weft_library(wire SOURCES src/decode.cpp src/encode.cpp PRIVATE weft::acting weft::auction weft::io fmt::fmt)
