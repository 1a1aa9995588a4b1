rankscope_tests(data
  SOURCES
    league_test.cpp
    number_sorter_test.cpp
    ranking_test.cpp
    synthetic_test.cpp
  LINK rankscope_data)
