# Embeds the GLSL, with its includes resolved, and leaves the resolved files in generated/shaders for validation.
file(GLOB shader_files CONFIGURE_DEPENDS *.vert *.frag *.comp *.glsl)
set(embedded ${PROJECT_BINARY_DIR}/generated/shader_sources.cpp)
add_custom_command(
  OUTPUT ${embedded}
  COMMAND ${CMAKE_COMMAND} -DSOURCE=${CMAKE_CURRENT_SOURCE_DIR} -DOUT=${PROJECT_BINARY_DIR}/generated
          -P ${PROJECT_SOURCE_DIR}/cmake/EmbedShaders.cmake
  DEPENDS ${shader_files} ${PROJECT_SOURCE_DIR}/cmake/EmbedShaders.cmake
  COMMENT "Embedding the shaders")
add_library(rankscope_shaders STATIC ${embedded})
set_target_properties(rankscope_shaders PROPERTIES UNITY_BUILD OFF)
rankscope_compile_options(rankscope_shaders)
