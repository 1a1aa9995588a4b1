add_subdirectory(ui)
add_subdirectory(cli)

add_executable(rankscope main.cpp)
target_link_libraries(rankscope PRIVATE rankscope_cli)
set_target_properties(rankscope PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
rankscope_compile_options(rankscope)
