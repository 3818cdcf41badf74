find_package(CLI11 2.1 REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)

add_library(weft_popf_contest STATIC
  capped_run.cpp contest.cpp files.cpp plot.cpp popf_run.cpp problems.cpp rail_cell.cpp table.cpp targets.cpp
  twin.cpp twin_text.cpp)
target_include_directories(weft_popf_contest INTERFACE ${PROJECT_SOURCE_DIR}/bench)
target_link_libraries(weft_popf_contest
  PUBLIC weft::core
  PRIVATE
    weft::formats weft::generator weft::hddl_ext weft::rail weft::validate fmt::fmt nlohmann_json::nlohmann_json)
weft_embed(weft_popf_contest templates/plot.svg.in)
weft_embed(weft_popf_contest templates/twin_domain.pddl.in)
weft_embed(weft_popf_contest templates/twin_problem.pddl.in)
weft_strict(weft_popf_contest)

add_executable(weft_popf main.cpp)
target_compile_definitions(weft_popf PRIVATE
  WEFT_PROGRAM="$<TARGET_FILE:weft>" WEFT_DEFAULT_OUT="${PROJECT_BINARY_DIR}/results/popf")
target_link_libraries(weft_popf PRIVATE weft_popf_contest weft::generator CLI11::CLI11 fmt::fmt)
add_dependencies(weft_popf weft)
weft_strict(weft_popf)
