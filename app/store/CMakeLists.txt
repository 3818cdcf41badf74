find_package(SQLite3 3.34 REQUIRED)

weft_library(store
  SOURCES
    src/bytes.cpp src/catalog.cpp src/checks.cpp src/database.cpp src/decoding.cpp src/encoding.cpp
    src/fingerprint.cpp src/prepared_jobs.cpp src/schema.cpp src/store.cpp src/store_file.cpp src/tables.cpp
    src/write_ahead_log.cpp
  PUBLIC weft::core
  PRIVATE Boost::headers fmt::fmt SQLite::SQLite3)
weft_embed(weft_store src/schema.sql)
