weft_test(formats
  SOURCES fixture.cpp ipc_test.cpp json_test.cpp popf_test.cpp robustness_test.cpp text_test.cpp
  LINK weft::formats weft::scheduler weft::validate weft_test_models)
