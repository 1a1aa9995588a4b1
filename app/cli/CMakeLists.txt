# Whatever links this also links rankscope_window, for app/ui/run_window.h.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(rankscope_cli STATIC ${sources})
target_link_libraries(rankscope_cli
  PUBLIC rankscope_questions
  PRIVATE CLI11::CLI11 OpenMP::OpenMP_CXX)
target_compile_definitions(rankscope_cli PRIVATE RANKSCOPE_VERSION="${PROJECT_VERSION}")
rankscope_compile_options(rankscope_cli)
# CLI11 runs once, and takes three times as long to compile with optimisation.
set_source_files_properties(arguments.cpp PROPERTIES COMPILE_OPTIONS -O0 SKIP_UNITY_BUILD_INCLUSION ON)
