rankscope_tests(names SOURCES countries_test.cpp similar_names_test.cpp LINK rankscope_names)
