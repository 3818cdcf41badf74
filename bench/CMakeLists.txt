find_package(benchmark REQUIRED)

add_executable(weft_micro micro/main.cpp micro/planning.cpp micro/routing.cpp micro/stn.cpp micro/timelines.cpp)
target_link_libraries(weft_micro PRIVATE
  weft::generator weft::hddl_ext weft::mapf weft::rail weft::scheduler weft::timelines
  weft_scoreboard benchmark::benchmark Boost::headers fmt::fmt)
weft_strict(weft_micro)
# GCC 12 warns, wrongly, inside Boost.Graph's edge iterators.
target_compile_options(weft_micro PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)

add_subdirectory(popf)
add_subdirectory(service)

find_package(CLI11 REQUIRED)
add_library(weft_scoreboard STATIC common/runner.cpp common/scoreboard.cpp)
target_include_directories(weft_scoreboard INTERFACE .)
target_link_libraries(weft_scoreboard PUBLIC weft_sample fmt::fmt PRIVATE CLI11::CLI11)
target_compile_definitions(weft_scoreboard PRIVATE WEFT_DATA_DIR="${WEFT_DATA_DIR}")
weft_strict(weft_scoreboard)

add_executable(weft_auctions_bench auctions/main.cpp auctions/models.cpp auctions/reconnaissance.cpp)
target_compile_definitions(weft_auctions_bench PRIVATE WEFT_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(weft_auctions_bench PRIVATE
  field_model weft_scoreboard weft::generator weft::hddl_ext weft::rail weft::validate)
weft_strict(weft_auctions_bench)

add_executable(weft_ssac_bench ssac/main.cpp ssac/optimality.cpp ssac/robustness.cpp ssac/scale.cpp)
target_link_libraries(weft_ssac_bench PRIVATE weft_ordeal weft_scoreboard weft::expedition)
weft_strict(weft_ssac_bench)

add_executable(weft_acting_bench acting/main.cpp)
target_compile_definitions(weft_acting_bench PRIVATE WEFT_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(weft_acting_bench PRIVATE acting_models weft_scoreboard weft::hddl_ext)
weft_strict(weft_acting_bench)
