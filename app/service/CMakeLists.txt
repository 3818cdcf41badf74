find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(httplib REQUIRED IMPORTED_TARGET GLOBAL cpp-httplib>=0.11)

weft_library(service
  SOURCES src/answers.cpp src/api.cpp src/bodies.cpp src/connection.cpp src/conversation.cpp src/desk.cpp
    src/exchange.cpp src/feed.cpp src/guard.cpp src/improver.cpp src/listener.cpp src/memo.cpp
    src/metrics.cpp src/readings.cpp src/routes.cpp src/service.cpp src/simulator.cpp
  PUBLIC weft::scheduler
  PRIVATE weft::formats weft::io weft::page weft::simulation weft::store PkgConfig::httplib Threads::Threads fmt::fmt
    nlohmann_json::nlohmann_json)
weft_embed(weft_service openapi.json)
