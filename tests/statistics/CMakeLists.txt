rankscope_tests(statistics
  SOURCES
    charts_test.cpp
    kernels_test.cpp
  LINK rankscope_analysis rankscope_charts rankscope_session rankscope_statistics)
