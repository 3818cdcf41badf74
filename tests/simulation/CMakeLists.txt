weft_test(simulation
  SOURCES cell_test.cpp customers_test.cpp recorded_cell.cpp
  LINK weft_test_models weft::rail weft::simulation)
