rankscope_engine_library(workspace
  USES core data analysis charts model options state view_options
  PRIVATE PkgConfig::libzip)
