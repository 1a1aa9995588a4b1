rankscope_engine_library(options
  USES core data state
  PUBLIC nlohmann_json::nlohmann_json)
