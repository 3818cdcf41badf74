weft_library(timelines SOURCES src/execution.cpp src/links.cpp src/slots.cpp src/timelines.cpp PUBLIC weft::core weft::stn)
