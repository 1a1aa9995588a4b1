file(GLOB sources CONFIGURE_DEPENDS *.cpp)
rankscope_engine_library(model
  SOURCES ${sources}
  USES core data analysis scene state style text)
