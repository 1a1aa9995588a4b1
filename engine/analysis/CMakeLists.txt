# Highway compiles each of these once for every instruction set, by having the file include itself.
set(simd_sources grouping/centre_kernel.cpp dtw/dtw_kernel.cpp dtw/pair_kernel.cpp neighbours/neighbour_kernel.cpp
  tsne/force_kernels.cpp simd.cpp)
set_source_files_properties(${simd_sources} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

rankscope_engine_library(analysis
  USES core data
  PUBLIC glm::glm
  PRIVATE hwy::hwy hwy::hwy_contrib OpenMP::OpenMP_CXX)
# Lets square roots be vectorised. Results stay the same.
target_compile_options(rankscope_analysis PRIVATE -fno-math-errno)
