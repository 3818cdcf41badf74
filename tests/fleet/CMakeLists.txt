find_package(nlohmann_json 3.11 REQUIRED)

add_library(weft_test_broker STATIC broker.cpp)
target_include_directories(weft_test_broker INTERFACE .)
target_link_libraries(weft_test_broker PUBLIC weft::mqtt PRIVATE weft_test_support)
weft_strict(weft_test_broker)

weft_test(fleet SOURCES actors_test.cpp expedition_test.cpp link_test.cpp processes_test.cpp wire_test.cpp
  LINK weft_test_broker weft_walker weft::acting weft::expedition weft::wire nlohmann_json::nlohmann_json)
target_include_directories(fleet_test PRIVATE ${PROJECT_SOURCE_DIR}/examples)
target_compile_definitions(fleet_test PRIVATE WEFT_PROGRAM="$<TARGET_FILE:weft>")
add_dependencies(fleet_test weft)
