rankscope_engine_library(state
  USES core data)
