rankscope_benchmark(import SOURCES import_bench.cpp LINK rankscope_import)
