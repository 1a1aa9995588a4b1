rankscope_tests(render
  SOURCES
    density_test.cpp
    ensemble_pixels_test.cpp
    strands_test.cpp
    views_test.cpp
  LINK rankscope_charts rankscope_export rankscope_session)
