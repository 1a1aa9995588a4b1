rankscope_tests(ui SOURCES window_driver.cpp window_test.cpp LINK rankscope_ui)
