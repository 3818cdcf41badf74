# A project of its own. It uses an installed Weft or, with -DWEFT_GIT_URL=..., fetches and builds one.
cmake_minimum_required(VERSION 3.25)
project(my_planner LANGUAGES CXX)

if(WEFT_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(weft GIT_REPOSITORY ${WEFT_GIT_URL} GIT_TAG HEAD)
  FetchContent_MakeAvailable(weft)
else()
  find_package(weft 0.1 REQUIRED)
endif()

add_executable(my_planner main.cpp)
target_link_libraries(my_planner PRIVATE weft::hddl_ext weft::rail weft::scheduler)
