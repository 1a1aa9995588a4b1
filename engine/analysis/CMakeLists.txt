# Highway compiles each of these once for every instruction set, by having the file include itself.
set(simd_sources centre_kernel.cpp dtw_kernel.cpp force_kernels.cpp simd.cpp)
set_source_files_properties(${simd_sources} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

rankscope_engine_library(analysis
  SOURCES
    affinities.cpp
    bands.cpp
    clusters.cpp
    coarse_to_fine.cpp
    distances.cpp
    dtw_reference.cpp
    far_field.cpp
    group_checks.cpp
    groups.cpp
    interpolation.cpp
    kmeans.cpp
    list_comparison.cpp
    name_fitting.cpp
    neighbour_descent.cpp
    neighbours.cpp
    nested_samples.cpp
    outliers.cpp
    outlines.cpp
    partition_search.cpp
    pivot_order.cpp
    pooled_rows.cpp
    preview.cpp
    projection.cpp
    quick_neighbours.cpp
    repulsion.cpp
    scored_items.cpp
    sequences.cpp
    series_distances.cpp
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
# GCC 16 cannot follow the search in insert_neighbour, and reports a move past the list's end.
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 16)
  target_compile_options(rankscope_analysis PRIVATE -Wno-array-bounds)
endif()
