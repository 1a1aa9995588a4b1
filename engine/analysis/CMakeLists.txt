# Highway compiles each of these once for every instruction set, by having the file include itself.
set(simd_sources centre_kernel.cpp dtw_kernel.cpp force_kernels.cpp simd.cpp)
set_source_files_properties(${simd_sources} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

rankscope_engine_library(analysis
  SOURCES
    affinities.cpp
    bands.cpp
    clusters.cpp
    distances.cpp
    dtw_reference.cpp
    groups.cpp
    kmeans.cpp
    list_comparison.cpp
    neighbour_descent.cpp
    neighbours.cpp
    outliers.cpp
    outlines.cpp
    partition_search.cpp
    pooled_rows.cpp
    projection.cpp
    repulsion.cpp
    scored_items.cpp
    sequences.cpp
    similarity.cpp
    start_layout.cpp
    trajectories.cpp
    tsne.cpp
    ${simd_sources}
  USES core data
  PUBLIC glm::glm
  PRIVATE hwy::hwy hwy::hwy_contrib OpenMP::OpenMP_CXX)
# Lets square roots be vectorised. Results stay the same.
target_compile_options(rankscope_analysis PRIVATE -fno-math-errno)
