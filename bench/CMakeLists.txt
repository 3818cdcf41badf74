find_package(benchmark REQUIRED)

add_executable(weft_micro micro/main.cpp micro/planning.cpp micro/routing.cpp micro/stn.cpp micro/timelines.cpp)
target_link_libraries(weft_micro PRIVATE
  weft::generator weft::hddl_ext weft::mapf weft::rail weft::scheduler weft::timelines
  benchmark::benchmark Boost::headers fmt::fmt)
weft_strict(weft_micro)
# GCC 12 warns, wrongly, inside Boost.Graph's edge iterators.
target_compile_options(weft_micro PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)

add_subdirectory(popf)
add_subdirectory(service)
