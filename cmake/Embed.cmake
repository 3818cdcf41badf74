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

# Sets OUT to the SHA-256 of TEXT, in base 64.
function(weft_digest out text)
  set(alphabet ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/)
  string(SHA256 hex "${text}")
  set(digest "")
  foreach(index RANGE 42)
    math(EXPR offset "${index} * 6 / 4")
    string(SUBSTRING "${hex}0" ${offset} 2 byte)
    math(EXPR value "(0x${byte} >> (2 - ${index} % 2 * 2)) & 63")
    string(SUBSTRING ${alphabet} ${value} 1 letter)
    string(APPEND digest ${letter})
  endforeach()
  set(${out} "${digest}=" PARENT_SCOPE)
endfunction()

# weft_bundle(TARGET NAME FILE...) joins style sheets or scripts, less their imports. "NAME.inc" is a list of
# string literals, since compilers limit the length of one. "NAME.sha256.inc" is the hash by which a content
# security policy allows the whole.
function(weft_bundle target name)
  set(whole "")
  set(literals "")
  foreach(file IN LISTS ARGN)
    file(READ ${file} text)
    string(REGEX REPLACE "\nimport [^;]*;" "" text "${text}")
    string(APPEND whole "${text}")
    string(APPEND literals "R\"embedded(${text})embedded\",\n")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  endforeach()
  weft_digest(digest "${whole}")
  file(CONFIGURE OUTPUT embedded/${name}.inc CONTENT "@literals@" @ONLY)
  file(CONFIGURE OUTPUT embedded/${name}.sha256.inc CONTENT "\"'sha256-@digest@'\"\n" @ONLY)
  target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/embedded)
endfunction()
