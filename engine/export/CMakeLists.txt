rankscope_engine_library(export
  USES core data scene text render
  PRIVATE OpenMP::OpenMP_CXX PNG::PNG PkgConfig::pango)
