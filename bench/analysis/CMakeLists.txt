rankscope_benchmark(analysis SOURCES analysis_bench.cpp dtw_peak_bench.cpp LINK rankscope_analysis rankscope_import hwy::hwy)
set_source_files_properties(dtw_peak_bench.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_compile_definitions(analysis_bench PRIVATE RANKSCOPE_DATASETS="${PROJECT_SOURCE_DIR}/datasets")
rankscope_bench_program(tsne_alone SOURCES tsne_alone.cpp LINK rankscope_analysis)
