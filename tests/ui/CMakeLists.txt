rankscope_tests(ui SOURCES table_window_test.cpp window_driver.cpp window_test.cpp LINK rankscope_ui)
