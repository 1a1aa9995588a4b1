rankscope_tests(findings SOURCES stories_test.cpp truth_test.cpp LINK rankscope_findings)

rankscope_tests(findings_front_ends
  SOURCES
    command_test.cpp
    window_test.cpp
    ../ui/virtual_display.cpp
    ../ui/window_driver.cpp
  LINK rankscope_cli rankscope_ui rankscope::rankscope)
