rankscope_benchmark(data SOURCES ranking_bench.cpp LINK rankscope_data)
