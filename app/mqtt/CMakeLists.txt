find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(mosquitto REQUIRED IMPORTED_TARGET GLOBAL libmosquitto>=2.0)

weft_library(mqtt SOURCES src/client.cpp src/link.cpp src/sieve.cpp
  PUBLIC weft::core weft::messaging
  PRIVATE weft::io weft::wire PkgConfig::mosquitto Threads::Threads fmt::fmt)
