# Highway compiles each of these once for every instruction set, by having the file include itself.
set_source_files_properties(cells/short_decimals.cpp formats/text/plain_rows.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

rankscope_engine_library(import
  USES core data names
  PRIVATE hwy::hwy FastFloat::fast_float nlohmann_json::nlohmann_json OpenMP::OpenMP_CXX PkgConfig::gsf
    PkgConfig::libzip pugixml::pugixml ZLIB::ZLIB)
