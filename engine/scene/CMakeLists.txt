rankscope_engine_library(scene
  SOURCES color.cpp image.cpp image_difference.cpp paints.cpp strand_geometry.cpp
  USES core
  PUBLIC glm::glm
  PRIVATE PkgConfig::stb)
