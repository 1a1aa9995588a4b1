rankscope_engine_library(data
  SOURCES
    dataset.cpp
    ranking.cpp
    synthetic.cpp
  USES core
  PRIVATE OpenMP::OpenMP_CXX)
