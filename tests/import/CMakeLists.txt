add_library(import_test_support STATIC support/archives.cpp support/invariants.cpp)
target_link_libraries(import_test_support PUBLIC rankscope_import PRIVATE ZLIB::ZLIB)
rankscope_compile_options(import_test_support)

rankscope_tests(import
  SOURCES
    any_shape_test.cpp
    cell_tally_test.cpp
    corpus_test.cpp
    importing.cpp
    json_test.cpp
    large_text_test.cpp
    layouts_test.cpp
    limits_test.cpp
    matches_test.cpp
    meaning_test.cpp
    numbers_test.cpp
    readings_test.cpp
    roles_test.cpp
    round_trip_test.cpp
    several_files_test.cpp
    shapes_test.cpp
    sheet_choice_test.cpp
    sheets_test.cpp
    steps_test.cpp
    support/dialects.cpp
    support/grids.cpp
    text_files_test.cpp
    workbooks_test.cpp
    xls_test.cpp
  LINK import_test_support rankscope_analysis OpenMP::OpenMP_CXX)
