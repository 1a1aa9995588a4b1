rankscope_engine_library(workspace
  SOURCES archive.cpp dataset_members.cpp projection_options.cpp view_upgrades.cpp workspace.cpp
  USES core data analysis model options state view_options
  PRIVATE PkgConfig::libzip)
