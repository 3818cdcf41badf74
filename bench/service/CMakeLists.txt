find_package(CLI11 2.1 REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)

add_library(weft_trials STATIC
  crowd.cpp endurance.cpp executor.cpp kills.cpp latency.cpp line.cpp mishaps.cpp report.cpp samples.cpp
  server.cpp workload.cpp)
target_include_directories(weft_trials INTERFACE ${PROJECT_SOURCE_DIR}/bench)
target_link_libraries(weft_trials
  PUBLIC weft::scheduler
  PRIVATE
    weft::formats weft::generator weft::hddl_ext weft::rail weft::simulation weft::store weft::validate
    PkgConfig::httplib fmt::fmt nlohmann_json::nlohmann_json)
weft_strict(weft_trials)

add_executable(weft_service_bench main.cpp)
target_compile_definitions(weft_service_bench PRIVATE
  WEFT_PROGRAM="$<TARGET_FILE:weft>" WEFT_DEFAULT_OUT="${PROJECT_BINARY_DIR}/results/service")
target_link_libraries(weft_service_bench PRIVATE weft_trials CLI11::CLI11 fmt::fmt)
add_dependencies(weft_service_bench weft)
weft_strict(weft_service_bench)
