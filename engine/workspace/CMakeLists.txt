pkg_check_modules(libzip REQUIRED IMPORTED_TARGET GLOBAL libzip)

rankscope_engine_library(workspace
  SOURCES archive.cpp dataset_members.cpp view_json.cpp workspace.cpp
  USES core data analysis state
  PRIVATE nlohmann_json::nlohmann_json PkgConfig::libzip)
