rankscope_tests(cli
  SOURCES
    analysis_commands_test.cpp
    bench_test.cpp
    commands_test.cpp
    every_view_test.cpp
    memory_test.cpp
    outputs_test.cpp
    patterns_command_test.cpp
    reading_test.cpp
    video_test.cpp
  LINK rankscope_cli rankscope_scene failing_allocator)
target_compile_definitions(cli_tests PRIVATE RANKSCOPE_PROGRAM="$<TARGET_FILE:rankscope>")
add_dependencies(cli_tests rankscope)
