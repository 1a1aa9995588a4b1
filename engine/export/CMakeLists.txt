rankscope_engine_library(export
  SOURCES csv.cpp
  USES core data)
