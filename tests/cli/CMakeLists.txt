find_package(nlohmann_json 3.11 REQUIRED)

weft_test(cli SOURCES generate_test.cpp limits_test.cpp slips_test.cpp mapf_test.cpp plan_test.cpp team_test.cpp usage_test.cpp
    validate_test.cpp
  LINK weft_test_models nlohmann_json::nlohmann_json)
target_compile_definitions(cli_test PRIVATE
  WEFT_PROGRAM="$<TARGET_FILE:weft>" PAINT_SHOP_PROGRAM="$<TARGET_FILE:paint_shop>")
add_dependencies(cli_test weft paint_shop)
