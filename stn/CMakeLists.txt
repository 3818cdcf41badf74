weft_library(stn SOURCES src/distance_matrix.cpp src/network.cpp PUBLIC weft::core PRIVATE Eigen3::Eigen)
