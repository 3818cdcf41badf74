weft_test(timelines SOURCES timelines_test.cpp LINK weft::timelines)
