weft_test(mapf
  SOURCES checker.cpp checker_test.cpp graph_test.cpp scene.cpp track_test.cpp
  LINK weft::mapf)
