rankscope_tests(session
  SOURCES
    command_text_test.cpp
    descriptors_test.cpp
    export_test.cpp
    library_host_test.cpp
    library_outputs_test.cpp
    library_test.cpp
    questions_test.cpp
    selecting_test.cpp session_test.cpp
  LINK rankscope_cli rankscope_window rankscope_session rankscope::rankscope)
