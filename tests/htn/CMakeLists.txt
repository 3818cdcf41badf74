weft_test(htn SOURCES query_test.cpp reachability_test.cpp LINK weft_test_models weft::htn)
