# The language level and warnings of every target in the project.
function(weft_strict target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wsign-conversion -Wold-style-cast
    -Wnon-virtual-dtor -Woverloaded-virtual -Wimplicit-fallthrough
    # Designated initializers leave the other members at their defaults on purpose.
    -Wno-missing-field-initializers
    $<$<BOOL:${WEFT_WARNINGS_AS_ERRORS}>:-Werror>)
endfunction()

# weft_library(NAME SOURCES ... [PUBLIC ...] [PRIVATE ...]) makes weft::NAME. A library sees only the
# headers of what it links, so an include across a module boundary fails to build. Its include/ is for
# users, and its internal/ for Weft's other libraries.
function(weft_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;PUBLIC;PRIVATE")
  add_library(weft_${name} STATIC ${arg_SOURCES})
  add_library(weft::${name} ALIAS weft_${name})
  set_target_properties(weft_${name} PROPERTIES EXPORT_NAME ${name})
  foreach(folder include internal)
    if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${folder})
      target_include_directories(weft_${name} PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/${folder}>)
    endif()
  endforeach()
  # These are headers that no public one includes, so an installed Weft does not need them.
  foreach(scope arg_PUBLIC arg_PRIVATE)
    list(TRANSFORM ${scope} REPLACE "^(Boost|Eigen3|nlohmann_json)::.*" "$<BUILD_INTERFACE:\\0>")
  endforeach()
  target_link_libraries(weft_${name} PUBLIC ${arg_PUBLIC} PRIVATE ${arg_PRIVATE})
  weft_strict(weft_${name})
endfunction()
