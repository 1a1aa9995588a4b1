rankscope_tests(text SOURCES text_test.cpp LINK rankscope_text)
