rankscope_tests(findings SOURCES stories_test.cpp LINK rankscope_findings)

set(front_end_tests command_test.cpp)
if(RANKSCOPE_WINDOW)
  list(APPEND front_end_tests window_test.cpp ../ui/child_process.cpp ../ui/virtual_display.cpp ../ui/window_driver.cpp)
endif()
rankscope_tests(findings_front_ends SOURCES ${front_end_tests} LINK rankscope_cli rankscope_window rankscope::rankscope)
