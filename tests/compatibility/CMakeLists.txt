# One folder for each release. Nothing in it changes afterwards.
foreach(release 0.1.0)
  set(folder ${CMAKE_CURRENT_SOURCE_DIR}/${release})
  add_test(NAME Compatibility.CommandsAndWorkspacesOf${release}
    COMMAND ${PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/release_test.py $<TARGET_FILE:rankscope> ${folder})

  add_executable(whole_header_${release} ${folder}/whole_header.cpp)
  target_link_libraries(whole_header_${release} PRIVATE rankscope::rankscope)
  rankscope_compile_options(whole_header_${release})
  add_test(NAME Compatibility.TheHeaderOf${release}
    COMMAND whole_header_${release} ${folder}/inputs ${CMAKE_CURRENT_BINARY_DIR})
endforeach()
