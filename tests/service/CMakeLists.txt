find_package(nlohmann_json 3.11 REQUIRED)

weft_test(service
  SOURCES client.cpp contract.cpp server.cpp
    bodies_test.cpp crowd_test.cpp execution_test.cpp program_test.cpp requests_test.cpp safety_test.cpp
  LINK weft::hddl_ext weft::rail weft::service weft_test_models PkgConfig::httplib nlohmann_json::nlohmann_json)
target_compile_definitions(service_test PRIVATE
  WEFT_PROGRAM="$<TARGET_FILE:weft>" LIVE_CELL_PROGRAM="$<TARGET_FILE:live_cell>")
add_dependencies(service_test weft live_cell)
