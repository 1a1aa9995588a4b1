find_package(benchmark REQUIRED)

# One benchmark program for each engine folder: build/bench/`name`_bench.
add_custom_target(benchmarks)
function(rankscope_benchmark name)
  cmake_parse_arguments(PARSE_ARGV 1 ARG "" "" "SOURCES;LINK")
  add_executable(${name}_bench ${ARG_SOURCES})
  target_link_libraries(${name}_bench PRIVATE ${ARG_LINK} benchmark::benchmark_main)
  set_target_properties(${name}_bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bench)
  rankscope_compile_options(${name}_bench)
  add_dependencies(benchmarks ${name}_bench)
endfunction()

add_subdirectory(data)
add_subdirectory(import)
add_subdirectory(analysis)
add_subdirectory(render)
