add_library(weft_test_support STATIC paths.cpp process.cpp text.cpp)
target_include_directories(weft_test_support PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(weft_test_support PUBLIC GTest::gmock GTest::gtest_main fmt::fmt weft::core)
set_source_files_properties(paths.cpp PROPERTIES COMPILE_DEFINITIONS
  "WEFT_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\";WEFT_DATA_DIR=\"${WEFT_DATA_DIR}\"")
weft_strict(weft_test_support)

add_library(weft_test_models STATIC models.cpp rail_cells.cpp random_cells.cpp)
target_link_libraries(weft_test_models PUBLIC weft_test_support PRIVATE weft::hddl_ext)
weft_strict(weft_test_models)
