function(rankscope_compile_options target)
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
  # Designated initialisers leave fields at their defaults on purpose.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers
                                           $<$<BOOL:${RANKSCOPE_WERROR}>:-Werror>)
  # GCC 12 reports overlapping copies in ordinary std::string code (GCC bug 105329).
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    target_compile_options(${target} PRIVATE -Wno-restrict)
  endif()
endfunction()

# Stops the configuration if a file in this folder includes an engine folder outside `allowed`.
function(rankscope_check_layering name allowed)
  file(GLOB_RECURSE files *.h *.cpp)
  foreach(file IN LISTS files)
    file(STRINGS ${file} includes REGEX "^#include \"(engine|app)/")
    foreach(include IN LISTS includes)
      string(REGEX REPLACE "^#include \"(engine/)?([a-z_]+)/.*" "\\2" folder "${include}")
      if(NOT folder STREQUAL name AND NOT folder IN_LIST allowed)
        message(FATAL_ERROR "${file} includes ${folder}, but engine/${name} may use only: ${allowed}")
      endif()
    endforeach()
  endforeach()
endfunction()

# One engine folder, with every source in it and in its subfolders. USES names the engine folders that it may include;
# PUBLIC and PRIVATE name packages.
function(rankscope_engine_library name)
  cmake_parse_arguments(PARSE_ARGV 1 ARG "" "" "GENERATED;USES;PUBLIC;PRIVATE")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  rankscope_check_layering(${name} "${ARG_USES}")
  list(TRANSFORM ARG_USES PREPEND rankscope_)
  add_library(rankscope_${name} STATIC ${sources} ${ARG_GENERATED})
  target_link_libraries(rankscope_${name} PUBLIC ${ARG_USES} ${ARG_PUBLIC} PRIVATE ${ARG_PRIVATE})
  rankscope_compile_options(rankscope_${name})
endfunction()
