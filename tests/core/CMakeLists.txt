rankscope_tests(core SOURCES names_test.cpp output_test.cpp LINK rankscope_core)
