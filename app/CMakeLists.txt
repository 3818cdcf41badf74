find_package(CLI11 2.1 REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)

add_subdirectory(formats)
add_subdirectory(generator)
add_subdirectory(page)
add_subdirectory(grid)
add_subdirectory(store)
add_subdirectory(cli)
