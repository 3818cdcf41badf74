weft_test(trials SOURCES report_test.cpp trials_test.cpp LINK weft_trials)
target_compile_definitions(trials_test PRIVATE WEFT_PROGRAM="$<TARGET_FILE:weft>")
add_dependencies(trials_test weft)
