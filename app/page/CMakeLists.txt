weft_library(page
  SOURCES src/document.cpp src/page.cpp src/slack.cpp
  PUBLIC weft::core
  PRIVATE weft::rail weft::stn nlohmann_json::nlohmann_json)

file(GLOB assets CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} web/*.css web/*.html web/*.js)
foreach(asset IN LISTS assets)
  weft_embed(weft_page ${asset})
endforeach()
