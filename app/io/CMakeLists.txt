weft_library(io SOURCES src/field.cpp src/log.cpp PUBLIC weft::core nlohmann_json::nlohmann_json PRIVATE fmt::fmt)
