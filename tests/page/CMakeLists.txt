find_package(nlohmann_json 3.11 REQUIRED)

weft_test(page
  SOURCES command_test.cpp document_test.cpp
  LINK weft_test_models weft::page weft::rail weft::scheduler nlohmann_json::nlohmann_json)
target_compile_definitions(page_test PRIVATE WEFT_PROGRAM="$<TARGET_FILE:weft>")
add_dependencies(page_test weft)

add_test(NAME page.browser COMMAND ${PROJECT_SOURCE_DIR}/tools/web test $<TARGET_FILE:weft>)
set_tests_properties(page.browser PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 300)
