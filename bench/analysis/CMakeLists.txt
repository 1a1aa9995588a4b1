rankscope_benchmark(analysis SOURCES analysis_bench.cpp LINK rankscope_analysis rankscope_import)
target_compile_definitions(analysis_bench PRIVATE RANKSCOPE_DATASETS="${PROJECT_SOURCE_DIR}/datasets")
