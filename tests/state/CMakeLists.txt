rankscope_tests(state SOURCES history_test.cpp selection_test.cpp LINK rankscope_state)
