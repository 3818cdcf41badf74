foreach(page README docs/tutorial)
  cmake_path(GET page FILENAME name)
  add_test(NAME docs.${name}
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/follow.sh $<TARGET_FILE:weft> ${PROJECT_SOURCE_DIR}/${page}.md)
  set_tests_properties(docs.${name} PROPERTIES TIMEOUT 300)
endforeach()
