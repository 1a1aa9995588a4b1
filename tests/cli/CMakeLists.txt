rankscope_tests(cli
  SOURCES
    analysis_commands_test.cpp
  LINK rankscope_cli)
