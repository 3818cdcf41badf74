weft_library(expedition
  SOURCES src/expedition.cpp src/picture.cpp src/random_map.cpp src/reader.cpp src/report.cpp
  PUBLIC weft::auction
  PRIVATE weft::io Boost::headers fmt::fmt)
