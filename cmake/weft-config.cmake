# find_package(weft) gives the engine's libraries. The components `store` and `mqtt` add those that need SQLite and
# libmosquitto.

include(CMakeFindDependencyMacro)
find_dependency(fmt 9)
find_dependency(Threads)
include(${CMAKE_CURRENT_LIST_DIR}/weft-engine.cmake)

foreach(weft_component IN LISTS weft_FIND_COMPONENTS)
  if(weft_component STREQUAL store)
    find_dependency(SQLite3 3.34)
  elseif(weft_component STREQUAL mqtt)
    find_dependency(PkgConfig)
    pkg_check_modules(mosquitto REQUIRED IMPORTED_TARGET libmosquitto>=2.0)
  endif()
  include(${CMAKE_CURRENT_LIST_DIR}/weft-${weft_component}.cmake OPTIONAL)
  if(TARGET weft::${weft_component})
    set(weft_${weft_component}_FOUND TRUE)
  elseif(weft_FIND_REQUIRED_${weft_component})
    set(weft_FOUND FALSE)
    set(weft_NOT_FOUND_MESSAGE "This Weft has no library '${weft_component}'")
  endif()
endforeach()
