rankscope_engine_library(import
  USES core data names
  PRIVATE FastFloat::fast_float nlohmann_json::nlohmann_json OpenMP::OpenMP_CXX PkgConfig::gsf
    PkgConfig::libzip pugixml::pugixml ZLIB::ZLIB)
