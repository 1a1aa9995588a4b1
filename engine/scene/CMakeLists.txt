rankscope_engine_library(scene
  USES core
  PUBLIC glm::glm
  PRIVATE PkgConfig::stb)
