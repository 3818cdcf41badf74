weft_test(core SOURCES error_test.cpp source_test.cpp time_test.cpp trail_test.cpp)
