cmake_minimum_required(VERSION 3.25)
project(weft VERSION 0.1.0 DESCRIPTION "A planner and scheduler for robot teams" LANGUAGES CXX)

option(WEFT_BUILD_APP "Build the weft command and the examples" ${PROJECT_IS_TOP_LEVEL})
option(WEFT_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(WEFT_WARNINGS_AS_ERRORS "Fail the build on a compiler warning" OFF)

set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
include(cmake/Embed.cmake)
include(cmake/Targets.cmake)

find_package(Boost 1.74 REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(fmt 9 REQUIRED)

add_subdirectory(core)
add_subdirectory(hddl_ext)
add_subdirectory(stn)
add_subdirectory(timelines)
add_subdirectory(mapf)
add_subdirectory(solvers)

if(WEFT_BUILD_APP)
  add_subdirectory(app)
  add_subdirectory(examples)
endif()

if(WEFT_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

if(WEFT_BUILD_APP AND WEFT_BUILD_TESTS)
  add_subdirectory(bench)
endif()
