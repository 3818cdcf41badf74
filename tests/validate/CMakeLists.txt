add_library(weft_test_outlines STATIC harness.cpp)
target_link_libraries(weft_test_outlines PUBLIC weft_test_models weft::validate)
weft_strict(weft_test_outlines)

weft_test(validate
  SOURCES
    actions_test.cpp hierarchy_test.cpp landmarks_test.cpp logic_test.cpp plugin_test.cpp requests_test.cpp scale_test.cpp
  LINK weft_test_outlines)
