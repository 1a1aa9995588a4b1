rankscope_engine_library(style
  USES core data scene state text)
