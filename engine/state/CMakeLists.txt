rankscope_engine_library(state
  SOURCES carry.cpp history.cpp selection.cpp view_state.cpp
  USES core data)
