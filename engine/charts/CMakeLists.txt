# A new view's folder is found without being named here.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
rankscope_engine_library(charts
  SOURCES ${sources}
  USES core data analysis model scene state style text)
