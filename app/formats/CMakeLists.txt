weft_library(formats
  SOURCES
    src/draft.cpp src/footprint.cpp src/input.cpp src/ipc.cpp src/json_reader.cpp src/json_records.cpp
    src/json_writer.cpp src/plan_file.cpp src/popf.cpp src/separation.cpp src/sequence.cpp src/text.cpp
    src/wishes.cpp
  PUBLIC weft::core
  PRIVATE weft::stn fmt::fmt nlohmann_json::nlohmann_json)
