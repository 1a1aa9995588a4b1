rankscope_engine_library(questions
  USES core data analysis findings model names options session state statistics style)
