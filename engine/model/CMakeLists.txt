rankscope_engine_library(model
  USES core data analysis scene state statistics style text)
