rankscope_tests(core
  SOURCES counted_set_test.cpp names_test.cpp output_test.cpp task_pool_test.cpp
  LINK rankscope_core OpenMP::OpenMP_CXX)
