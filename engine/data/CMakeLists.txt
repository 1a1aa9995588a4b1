rankscope_engine_library(data
  SOURCES
    dataset.cpp
    league.cpp
    number_sorter.cpp
    ranking.cpp
    step_range.cpp
    step_scores.cpp
    subset.cpp
    synthetic.cpp
    timeline.cpp
  USES core
  PRIVATE OpenMP::OpenMP_CXX)
