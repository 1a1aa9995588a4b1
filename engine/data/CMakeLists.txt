rankscope_engine_library(data
  SOURCES
    dataset.cpp
    league.cpp
    ranking.cpp
    step_range.cpp
    synthetic.cpp
  USES core
  PRIVATE OpenMP::OpenMP_CXX)
