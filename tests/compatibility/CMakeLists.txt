# One folder for each release. Nothing in it changes afterwards.
foreach(release 0.1.0 a152247)
  set(folder ${CMAKE_CURRENT_SOURCE_DIR}/${release})
  add_test(NAME Compatibility.CommandsAndWorkspacesOf${release}
    COMMAND ${PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/release_test.py ${folder} $<TARGET_FILE:rankscope>)

  # With the changelog's "Rankscope asks where it used to guess": repeated rows that differ are now an error.
  file(READ ${folder}/whole_header.cpp source)
  string(REGEX REPLACE "!(Rankings::load[^\n]*repeats[^\n]*)\\.warnings\\(\\)\\.empty\\(\\)"
    "throws<std::runtime_error>([&] { \\1; })" source "${source}")
  # With "The library's calls no longer take structs".
  if(release STREQUAL 0.1.0)
    string(REPLACE "<rankscope/rankscope.h>" "\"tests/compatibility/struct_calls.h\"" source "${source}")
    string(REPLACE "rankscope::" "upgraded::" source "${source}")
  endif()
  # With "`--count` is only the length of a list".
  string(REPLACE "patterns({{\"count\"" "patterns({{\"pattern-count\"" source "${source}")
  set(upgraded  ${PROJECT_BINARY_DIR}/generated/whole_header_${release}.cpp)
  file(CONFIGURE OUTPUT ${upgraded} CONTENT "${source}" @ONLY)
  add_executable(whole_header_${release} ${upgraded})
  target_link_libraries(whole_header_${release} PRIVATE rankscope::rankscope)
  target_compile_options(whole_header_${release} PRIVATE -O0)
  rankscope_compile_options(whole_header_${release})
  add_test(NAME Compatibility.TheHeaderOf${release}
    COMMAND whole_header_${release} ${folder}/inputs ${CMAKE_CURRENT_BINARY_DIR})

  if(RANKSCOPE_PYTHON AND EXISTS ${folder}/calls.txt)
    add_test(NAME Compatibility.ThePythonPackageOf${release}
      COMMAND ${Python_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/python_test.py ${folder})
    set_tests_properties(Compatibility.ThePythonPackageOf${release} PROPERTIES
      ENVIRONMENT PYTHONPATH=${PROJECT_BINARY_DIR}/python/site)
  endif()
endforeach()
