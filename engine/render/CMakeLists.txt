# --reproducible uses the specification that comes with glad, so no network is needed. pip's PYTHONPATH would hide
# the system's Python packages from it.
set(glad_folder ${PROJECT_BINARY_DIR}/generated/glad)
add_custom_command(
  OUTPUT ${glad_folder}/src/gl.c ${glad_folder}/include/glad/gl.h
  COMMAND ${CMAKE_COMMAND} -E env --unset=PYTHONPATH
    ${GLAD} --quiet --reproducible --api gl:core=4.5 --extensions= --out-path ${glad_folder} c 2> glad.log
  COMMENT "Generating the OpenGL loader")
add_library(glad STATIC ${glad_folder}/src/gl.c)
target_include_directories(glad SYSTEM PUBLIC ${glad_folder}/include)
set_target_properties(glad PROPERTIES UNITY_BUILD OFF)

rankscope_engine_library(render
  USES core scene text
  PUBLIC glad
  PRIVATE rankscope_shaders PkgConfig::egl)
# The software path's loops are left to the compiler to vectorise, which errno and floating-point traps would prevent.
target_compile_options(rankscope_render PRIVATE -ftree-vectorize -fno-math-errno -fno-trapping-math)
