# Whatever links this also links rankscope_window, for app/ui/run_window.h.
add_library(rankscope_cli STATIC
  analysis_commands.cpp
  arguments.cpp
  bench_command.cpp
  bench_tour.cpp
  change_commands.cpp
  check_pictures.cpp
  commands.cpp
  data_commands.cpp
  device_check.cpp
  devices_command.cpp
  findings_command.cpp
  help.cpp
  load.cpp
  output_checks.cpp
  picture_commands.cpp
  terminal_progress.cpp
  tight_memory.cpp)
target_link_libraries(rankscope_cli
  PUBLIC rankscope_session
  PRIVATE CLI11::CLI11 OpenMP::OpenMP_CXX)
target_compile_definitions(rankscope_cli PRIVATE RANKSCOPE_VERSION="${PROJECT_VERSION}")
rankscope_compile_options(rankscope_cli)
# CLI11 runs once, and takes three times as long to compile with optimisation.
set_source_files_properties(arguments.cpp PROPERTIES COMPILE_OPTIONS -O0 SKIP_UNITY_BUILD_INCLUSION ON)
