# Highway compiles each of these once for every instruction set, by having the file include itself.
set_source_files_properties(beating_kernel.cpp draw_kernels.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

rankscope_engine_library(statistics
  USES core data
  PRIVATE Boost::headers hwy::hwy)
