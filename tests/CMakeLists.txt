find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

add_library(test_support STATIC support/datasets.cpp support/files.cpp)
target_link_libraries(test_support PUBLIC rankscope_data GTest::gmock rapidcheck)
target_compile_definitions(test_support PRIVATE RANKSCOPE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
rankscope_compile_options(test_support)

# One test program for each folder: `name`_tests.
function(rankscope_tests name)
  cmake_parse_arguments(PARSE_ARGV 1 ARG "" "" "SOURCES;LINK;PROPERTIES")
  add_executable(${name}_tests ${ARG_SOURCES})
  target_link_libraries(${name}_tests PRIVATE ${ARG_LINK} test_support GTest::gmock_main)
  rankscope_compile_options(${name}_tests)
  # Optimising GoogleTest's templates triples the build time and gains nothing.
  target_compile_options(${name}_tests PRIVATE -O0)
  gtest_discover_tests(${name}_tests DISCOVERY_MODE PRE_TEST PROPERTIES TIMEOUT 300 ${ARG_PROPERTIES})
endfunction()

add_subdirectory(core)
add_subdirectory(data)
add_subdirectory(analysis)
add_subdirectory(state)
add_subdirectory(import)
add_subdirectory(fuzz)
add_subdirectory(cli)
