rankscope_engine_library(data
  SOURCES
    dataset.cpp
    league.cpp
    ranking.cpp
    step_range.cpp
    step_scores.cpp
    synthetic.cpp
    timeline.cpp
  USES core
  PRIVATE hwy::hwy hwy::hwy_contrib OpenMP::OpenMP_CXX)
