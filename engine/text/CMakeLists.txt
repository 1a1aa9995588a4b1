rankscope_engine_library(text
  SOURCES font_files.cpp search.cpp typesetter.cpp
  USES scene
  PRIVATE PkgConfig::pango)
