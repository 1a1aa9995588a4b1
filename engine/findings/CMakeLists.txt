file(GLOB sources CONFIGURE_DEPENDS *.cpp)
rankscope_engine_library(findings
  SOURCES ${sources}
  USES core data analysis model state style text)
