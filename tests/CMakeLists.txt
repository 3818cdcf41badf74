find_package(GTest REQUIRED)
include(GoogleTest)

set(WEFT_DATA_DIR ${PROJECT_SOURCE_DIR}/../shared/data CACHE PATH
  "Benchmark data; the tests that read it are skipped where it is absent")

# weft_test(NAME SOURCES ... LINK ...) makes the program NAME_test.
function(weft_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LINK")
  add_executable(${name}_test ${arg_SOURCES})
  target_link_libraries(${name}_test PRIVATE weft_test_support ${arg_LINK})
  set_target_properties(${name}_test PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
  weft_strict(${name}_test)
  gtest_discover_tests(${name}_test TEST_PREFIX ${name}. DISCOVERY_MODE PRE_TEST PROPERTIES TIMEOUT 300)
endfunction()

add_subdirectory(support)
add_subdirectory(core)
add_subdirectory(hddl_ext)
add_subdirectory(stn)
add_subdirectory(timelines)
add_subdirectory(mapf)
add_subdirectory(validate)
add_subdirectory(rail)
add_subdirectory(scheduler)
if(WEFT_BUILD_APP)
  add_subdirectory(formats)
  add_subdirectory(cli)
endif()
