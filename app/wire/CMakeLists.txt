weft_library(wire SOURCES src/decode.cpp src/encode.cpp PRIVATE weft::auction weft::io fmt::fmt)
