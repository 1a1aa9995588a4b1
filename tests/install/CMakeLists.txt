add_test(NAME Install.RunsAwayFromTheCheckoutAndServesAnOutsideProgram
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/install_test.sh ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR} $<BOOL:${RANKSCOPE_WINDOW}>)
add_test(NAME Install.TheDebianPackageHoldsTheProgramAndNamesItsNeeds
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/package_test.sh ${PROJECT_BINARY_DIR} $<BOOL:${RANKSCOPE_WINDOW}>)
add_test(NAME Install.SaysWhatIsMissingAndKeepsWarningsAsWarnings
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/configure_test.sh ${PROJECT_SOURCE_DIR})
set_tests_properties(
  Install.RunsAwayFromTheCheckoutAndServesAnOutsideProgram Install.TheDebianPackageHoldsTheProgramAndNamesItsNeeds
  PROPERTIES RESOURCE_LOCK install_manifest TIMEOUT 300)
if(CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
  add_test(NAME Install.ThePackedFolderIsSmallAndPassesTheDeviceCheck
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/pack_test.sh ${PROJECT_SOURCE_DIR} $<TARGET_FILE:rankscope> ${RANKSCOPE_WINDOW})
  set_tests_properties(Install.ThePackedFolderIsSmallAndPassesTheDeviceCheck PROPERTIES TIMEOUT 600)
endif()

# Built here too, so that the compiler's warnings and the linter see it.
add_executable(library_example ${PROJECT_SOURCE_DIR}/examples/library/nearest.cpp)
target_link_libraries(library_example PRIVATE rankscope::rankscope)
rankscope_compile_options(library_example)
