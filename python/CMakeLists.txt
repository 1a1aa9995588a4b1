# The Python package is the install component `python`. It is laid out as a prefix of its own: the module, the program
# in bin, and the datasets and the font in share.

execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
  OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
find_package(nanobind CONFIG QUIET)
if(NOT nanobind_FOUND)
  message(FATAL_ERROR "${Python_EXECUTABLE} has no nanobind. `pip install .` and scripts/test both fetch it.")
endif()

nanobind_add_module(_native STABLE_ABI NOMINSIZE NB_SUPPRESS_WARNINGS
  native/answers.cpp native/calls.cpp native/columns.cpp native/module.cpp native/task.cpp)
target_link_libraries(_native PRIVATE rankscope_questions OpenMP::OpenMP_CXX)
target_compile_definitions(_native PRIVATE RANKSCOPE_VERSION="${PROJECT_VERSION}")
target_link_options(_native PRIVATE LINKER:--exclude-libs,ALL)
rankscope_compile_options(_native)
# nanobind's own sources are not ours to join or to lint.
get_directory_property(targets BUILDSYSTEM_TARGETS)
list(FILTER targets INCLUDE REGEX "^nanobind")
set_target_properties(${targets} PROPERTIES UNITY_BUILD OFF EXPORT_COMPILE_COMMANDS OFF)

# launcher.cpp says why the package's program is in two parts.
add_library(rankscope_program MODULE ${PROJECT_SOURCE_DIR}/app/main.cpp)
target_link_libraries(rankscope_program PRIVATE rankscope_cli rankscope_window)
target_link_options(rankscope_program PRIVATE LINKER:--exclude-libs,ALL)
set_target_properties(rankscope_program PROPERTIES CXX_VISIBILITY_PRESET default)
rankscope_compile_options(rankscope_program)
add_executable(rankscope_launcher launcher/launcher.cpp)
target_link_libraries(rankscope_launcher PRIVATE ${CMAKE_DL_LIBS})
target_compile_definitions(rankscope_launcher PRIVATE RANKSCOPE_PROGRAM_LIBRARY="$<TARGET_FILE_NAME:rankscope_program>")
set_target_properties(rankscope_launcher PROPERTIES OUTPUT_NAME rankscope RUNTIME_OUTPUT_DIRECTORY launcher)
rankscope_compile_options(rankscope_launcher)

add_executable(describe_flags keywords/describe_flags.cpp)
target_link_libraries(describe_flags PRIVATE rankscope_cli rankscope_no_window)
target_compile_options(describe_flags PRIVATE -O0)
rankscope_compile_options(describe_flags)
set(generated keywords.json _options.pyi _questions.py)
list(TRANSFORM generated PREPEND ${CMAKE_CURRENT_BINARY_DIR}/)
add_custom_command(
  OUTPUT ${generated}
  COMMAND ${Python_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/keywords/make_keywords.py $<TARGET_FILE:describe_flags>
    ${generated}
  DEPENDS describe_flags keywords/make_keywords.py
  COMMENT "Generating the Python package's keywords")

set(in_package COMPONENT python EXCLUDE_FROM_ALL)
install(DIRECTORY rankscope DESTINATION . ${in_package} PATTERN __pycache__ EXCLUDE)
install(FILES _rankscope_program.py DESTINATION . ${in_package})
install(FILES ${generated} DESTINATION rankscope ${in_package})
install(TARGETS _native rankscope_program LIBRARY DESTINATION rankscope ${in_package})
install(TARGETS rankscope_launcher RUNTIME DESTINATION rankscope/bin ${in_package})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/datasets DESTINATION rankscope/share/rankscope ${in_package})
set(licences rankscope/share/rankscope/licences)
if(INTER_FOLDER)
  foreach(weight Regular Medium SemiBold Bold)
    install(FILES ${INTER_FOLDER}/Inter-${weight}.otf DESTINATION rankscope/share/rankscope/fonts ${in_package})
  endforeach()
  install(FILES ${PROJECT_SOURCE_DIR}/packaging/rankscope.conf DESTINATION rankscope/share/rankscope/fonts ${in_package})
  rankscope_install_notice(/usr/share/doc/fonts-inter/copyright fonts-inter ${licences} ${in_package})
endif()
rankscope_install_notices(${licences} ${in_package})
file(GLOB nanobind_licence ${nanobind_ROOT}/../../nanobind-*.dist-info/licenses/LICENSE)
rankscope_install_notice("${nanobind_licence}" nanobind ${licences} ${in_package})
# Its licence is the comment that its header starts with.
file(READ ${nanobind_ROOT}/../ext/robin_map/include/tsl/robin_map.h robin_map)
string(REGEX REPLACE "\\*/.*" "*/\n" robin_map "${robin_map}")
file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/robin-map.txt "${robin_map}")
rankscope_install_notice(${CMAKE_CURRENT_BINARY_DIR}/robin-map.txt robin-map ${licences} ${in_package})

add_custom_target(rankscope_python ALL DEPENDS ${generated})
add_dependencies(rankscope_python _native rankscope_launcher rankscope_program)
if(NOT SKBUILD)
  # Where the tests and mypy find it.
  add_custom_target(python_site ALL
    COMMAND ${CMAKE_COMMAND} --install ${PROJECT_BINARY_DIR} --component python --prefix site > site.log)
  add_dependencies(python_site rankscope_python)
endif()
