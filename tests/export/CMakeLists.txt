rankscope_tests(export
  SOURCES picture_test.cpp png_test.cpp
  LINK rankscope_charts rankscope_export rankscope_session OpenMP::OpenMP_CXX PNG::PNG)
