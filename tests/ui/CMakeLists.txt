rankscope_tests(ui
  SOURCES
    background_window_test.cpp
    change_window_test.cpp
    driver_window_test.cpp
    ensemble_window_test.cpp
    outputs_window_test.cpp
    patterns_window_test.cpp
    readings_window_test.cpp
    stage_window_test.cpp
    table_window_test.cpp
    virtual_display.cpp
    window_driver.cpp
    window_test.cpp
    workspace_window_test.cpp
  LINK rankscope_cli rankscope_ui failing_allocator)

rankscope_tests(endurance SOURCES endurance_test.cpp virtual_display.cpp LINK rankscope_ui glfw)
target_compile_definitions(endurance_tests PRIVATE GLFW_INCLUDE_NONE)
