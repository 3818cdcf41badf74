weft_library(page
  SOURCES src/document.cpp src/live_page.cpp src/page.cpp src/skeleton.cpp src/slack.cpp
  PUBLIC weft::core
  PRIVATE weft::rail weft::stn nlohmann_json::nlohmann_json)

# A page's modules become one, so their top-level names must differ. Each comes after those that it imports.
set(charts
  dom numbers plan view paint axis details gestures chart rows bars gantt graph stress layout traffic track
  diagram tree mount)
set(script ${charts} playback summary main)
set(live_script ${charts})
list(TRANSFORM script REPLACE ".+" "web/\\0.js")
list(TRANSFORM live_script REPLACE ".+" "web/\\0.js")
set(style web/theme.css web/page.css web/charts.css)

weft_bundle(weft_page script ${script})
weft_bundle(weft_page style ${style})
weft_bundle(weft_page live_script ${live_script})
weft_bundle(weft_page live_style ${style} web/live/live.css)
foreach(markup page live/notices live/state live/form live/list)
  weft_embed(weft_page web/${markup}.html)
endforeach()
