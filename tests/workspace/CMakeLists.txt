rankscope_tests(workspace SOURCES carry_test.cpp saving_test.cpp workspace_commands_test.cpp workspace_test.cpp
  LINK rankscope_cli rankscope_window rankscope_charts rankscope_export PkgConfig::libzip)
