rankscope_engine_library(findings
  USES core data analysis model state statistics style text)
