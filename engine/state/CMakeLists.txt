rankscope_engine_library(state
  SOURCES history.cpp selection.cpp view_state.cpp
  USES core data)
