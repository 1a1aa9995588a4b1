rankscope_engine_library(core
  SOURCES csv_writer.cpp names.cpp output_file.cpp
  PUBLIC fmt::fmt)
