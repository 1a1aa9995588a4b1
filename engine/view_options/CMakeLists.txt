rankscope_engine_library(view_options
  USES core data analysis charts model options state)
