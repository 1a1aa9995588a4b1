rankscope_engine_library(options
  SOURCES apply.cpp json_fields.cpp lookup.cpp parsing.cpp switch_list.cpp
  USES core data state
  PUBLIC nlohmann_json::nlohmann_json)
