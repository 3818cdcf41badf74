weft_test(mapf
  SOURCES brute_force.cpp checker.cpp checker_test.cpp graph_test.cpp junction_test.cpp property_test.cpp
          scene.cpp track_test.cpp
  LINK weft::mapf)
