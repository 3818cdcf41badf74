# Compiles every installed header, and links the optional components.
cmake_minimum_required(VERSION 3.25)
project(components LANGUAGES CXX)
find_package(weft REQUIRED COMPONENTS mqtt store)

get_target_property(include_dir weft::core INTERFACE_INCLUDE_DIRECTORIES)
file(GLOB_RECURSE headers RELATIVE ${include_dir} ${include_dir}/weft/*.hpp)
list(TRANSFORM headers REPLACE ".+" "#include <\\0>")
list(JOIN headers "\n" includes)
file(CONFIGURE OUTPUT main.cpp CONTENT [[@includes@
int main(int, char** argv) {
  const weft::Model model = weft::hddl::read_files(argv[1], argv[2]).model;
  weft::mqtt::Broker broker;
  broker.set_address("localhost:7");
  return broker.port == 7 && !weft::store::Store("", model).load() ? 0 : 1;
}]] @ONLY)
add_executable(components ${PROJECT_BINARY_DIR}/main.cpp)
target_link_libraries(components PRIVATE weft::hddl_ext weft::mqtt weft::store)
