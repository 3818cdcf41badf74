weft_test(grid SOURCES check_test.cpp movingai_test.cpp LINK weft::grid)
