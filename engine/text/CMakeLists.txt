rankscope_engine_library(text
  SOURCES font_files.cpp font_setup.cpp line_raster.cpp search.cpp typesetter.cpp
  USES core scene
  PRIVATE PkgConfig::pango)
