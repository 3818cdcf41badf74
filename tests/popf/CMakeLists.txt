weft_test(popf
  SOURCES capped_run_test.cpp experiment_test.cpp report_test.cpp twin_test.cpp
  LINK weft_popf_contest weft_test_models weft::formats weft::generator weft::rail weft::scheduler weft::validate)
target_compile_definitions(popf_test PRIVATE POPF_EXPERIMENT="$<TARGET_FILE:weft_popf>")
add_dependencies(popf_test weft_popf)
