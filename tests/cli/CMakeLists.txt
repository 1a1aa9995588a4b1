rankscope_tests(cli
  SOURCES
    analysis_commands_test.cpp
    bench_test.cpp
    commands_test.cpp
    device_check_test.cpp
    devices_test.cpp
    every_view_test.cpp
    memory_test.cpp
    outputs_test.cpp
    patterns_command_test.cpp
    reading_test.cpp
    video_test.cpp
  LINK rankscope_cli rankscope_window rankscope_scene rankscope_shaders failing_allocator)

add_library(pretend_gpu MODULE pretend_gpu.cpp)
target_link_libraries(pretend_gpu PRIVATE ${CMAKE_DL_LIBS})
rankscope_compile_options(pretend_gpu)

# The program as -DRANKSCOPE_WINDOW=OFF links it.
add_executable(server_program ${PROJECT_SOURCE_DIR}/app/main.cpp)
target_link_libraries(server_program PRIVATE rankscope_cli rankscope_no_window)
rankscope_compile_options(server_program)

target_compile_definitions(cli_tests PRIVATE
  RANKSCOPE_PROGRAM="$<TARGET_FILE:rankscope>"
  RANKSCOPE_SERVER_PROGRAM="$<TARGET_FILE:server_program>"
  RANKSCOPE_PRETEND_GPU="$<TARGET_FILE:pretend_gpu>")
add_dependencies(cli_tests rankscope server_program pretend_gpu)
