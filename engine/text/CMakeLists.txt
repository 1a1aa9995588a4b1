rankscope_engine_library(text
  USES core scene
  PRIVATE PkgConfig::pango)
