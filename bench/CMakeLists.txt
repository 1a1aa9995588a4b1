add_custom_target(benchmarks)
function(rankscope_bench_program name)
  cmake_parse_arguments(PARSE_ARGV 1 ARG "" "" "SOURCES;LINK")
  add_executable(${name} ${ARG_SOURCES})
  target_link_libraries(${name} PRIVATE ${ARG_LINK})
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bench)
  rankscope_compile_options(${name})
  add_dependencies(benchmarks ${name})
endfunction()

# One Google Benchmark program for each engine folder: build/bench/`name`_bench.
function(rankscope_benchmark name)
  rankscope_bench_program(${name}_bench ${ARGN} benchmark::benchmark_main)
endfunction()

add_subdirectory(data)
add_subdirectory(import)
add_subdirectory(analysis)
add_subdirectory(render)
