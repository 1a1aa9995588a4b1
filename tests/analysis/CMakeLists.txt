rankscope_tests(analysis
  SOURCES
    clusters_test.cpp
    coarse_to_fine_test.cpp
    dtw_test.cpp
    groups_test.cpp
    neighbours_test.cpp
    projection_test.cpp
    samples.cpp
    search_test.cpp
    sequences_test.cpp
    trajectories_test.cpp
    tsne_test.cpp
  LINK rankscope_analysis OpenMP::OpenMP_CXX)
