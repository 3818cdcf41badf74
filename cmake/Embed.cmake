# weft_embed(TARGET FILE) lets the target's sources write `#include "FILE.inc"` for the text of FILE as a
# string literal.
function(weft_embed target file)
  set(source ${CMAKE_CURRENT_SOURCE_DIR}/${file})
  cmake_path(GET source FILENAME name)
  file(READ ${source} text)
  file(CONFIGURE OUTPUT embedded/${name}.inc CONTENT "R\"embedded(@text@)embedded\"\n" @ONLY)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${source})
  target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/embedded)
endfunction()
