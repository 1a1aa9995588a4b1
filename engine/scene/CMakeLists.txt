rankscope_engine_library(scene
  SOURCES color.cpp image.cpp strand_geometry.cpp
  USES core
  PUBLIC glm::glm
  PRIVATE PkgConfig::stb)
