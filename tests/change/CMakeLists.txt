rankscope_tests(change
  SOURCES
    charts_test.cpp
    commands_test.cpp
    measures_test.cpp
  LINK rankscope_cli rankscope_window rankscope_charts rankscope_session rankscope::rankscope)
