rankscope_engine_library(export
  USES core data scene text render
  PRIVATE PNG::PNG PkgConfig::pango ZLIB::ZLIB)
