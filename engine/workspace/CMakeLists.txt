rankscope_engine_library(workspace
  SOURCES archive.cpp dataset_members.cpp projection_options.cpp workspace.cpp
  USES core data analysis options state view_options
  PRIVATE PkgConfig::libzip)
