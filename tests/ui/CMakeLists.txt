rankscope_tests(ui
  SOURCES
    background_window_test.cpp
    certainty_window_test.cpp
    change_window_test.cpp
    child_process.cpp
    desktop_test.cpp
    driver_window_test.cpp
    ensemble_window_test.cpp
    loop_check.cpp
    outputs_window_test.cpp
    patterns_window_test.cpp
    readings_window_test.cpp
    stage_window_test.cpp
    table_window_test.cpp
    virtual_display.cpp
    weston.cpp
    window_driver.cpp
    window_test.cpp
    workspace_window_test.cpp
  LINK rankscope_cli rankscope_ui rankscope::rankscope failing_allocator)
target_compile_definitions(ui_tests PRIVATE GLFW_INCLUDE_NONE RANKSCOPE_PROGRAM="$<TARGET_FILE:rankscope>")
add_dependencies(ui_tests rankscope)

rankscope_tests(endurance SOURCES child_process.cpp endurance_test.cpp virtual_display.cpp LINK rankscope_ui glfw)
target_compile_definitions(endurance_tests PRIVATE GLFW_INCLUDE_NONE)
