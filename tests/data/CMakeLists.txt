rankscope_tests(data
  SOURCES
    ranking_test.cpp
    synthetic_test.cpp
  LINK rankscope_data)
