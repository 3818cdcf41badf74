weft_test(cli SOURCES generate_test.cpp mapf_test.cpp plan_test.cpp usage_test.cpp validate_test.cpp
  LINK weft_test_models)
target_compile_definitions(cli_test PRIVATE
  WEFT_PROGRAM="$<TARGET_FILE:weft>" PAINT_SHOP_PROGRAM="$<TARGET_FILE:paint_shop>")
add_dependencies(cli_test weft paint_shop)
