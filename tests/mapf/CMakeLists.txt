weft_test(mapf
  SOURCES brute_force.cpp checker.cpp checker_test.cpp graph_test.cpp junction_test.cpp property_test.cpp
          scene.cpp step_scene.cpp steps_test.cpp techniques_test.cpp track_test.cpp
  LINK weft::mapf)
