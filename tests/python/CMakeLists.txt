# One test for each file, here and in tests/docs. They use the package that the build has laid out in python/site.
file(GLOB files CONFIGURE_DEPENDS test_*.py ../docs/test_*.py)
foreach(file IN LISTS files)
  string(REGEX REPLACE ".*/([a-z]+)/test_(.*)\\.py" "\\1.\\2" name ${file})
  add_test(NAME ${name} COMMAND ${Python_EXECUTABLE} -m pytest -q ${file})
  set(environment
    PATH=path_list_prepend:${PROJECT_BINARY_DIR}
    PYTHONPATH=set:${PROJECT_BINARY_DIR}/python/site
    RANKSCOPE_BUILD=set:${PROJECT_BINARY_DIR}
    RANKSCOPE_WINDOW=set:$<IF:$<BOOL:${RANKSCOPE_WINDOW}>,ON,OFF>)
  set_tests_properties(${name} PROPERTIES TIMEOUT 600 ENVIRONMENT_MODIFICATION "${environment}")
endforeach()
# One of the examples installs the library.
set_tests_properties(docs.examples PROPERTIES RESOURCE_LOCK install_manifest COST 100)
