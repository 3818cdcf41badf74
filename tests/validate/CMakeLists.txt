weft_test(validate
  SOURCES
    actions_test.cpp harness.cpp hierarchy_test.cpp logic_test.cpp plugin_test.cpp requests_test.cpp
    scale_test.cpp
  LINK weft::validate weft_test_models)
