weft_test(rail SOURCES checker_test.cpp structure_test.cpp LINK weft_test_models weft_test_outlines weft::rail)
