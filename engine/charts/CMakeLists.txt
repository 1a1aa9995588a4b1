# A new view's folder is found without being named here.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
rankscope_engine_library(charts
  SOURCES ${sources}
  USES core data analysis model options scene state style text)
rankscope_unity_by_folder(rankscope_charts)
