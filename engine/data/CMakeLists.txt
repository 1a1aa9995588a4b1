rankscope_engine_library(data
  USES core
  PRIVATE OpenMP::OpenMP_CXX)
