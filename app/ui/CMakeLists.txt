file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(rankscope_ui STATIC ${sources})
target_link_libraries(rankscope_ui
  PUBLIC rankscope_questions PkgConfig::imgui
  PRIVATE glfw OpenMP::OpenMP_CXX Threads::Threads ${CMAKE_DL_LIBS})
target_compile_definitions(rankscope_ui PRIVATE GLFW_INCLUDE_NONE)
rankscope_compile_options(rankscope_ui)
if(RANKSCOPE_GLFW_HAS_WAYLAND)
  target_compile_definitions(rankscope_ui PRIVATE RANKSCOPE_WAYLAND)
  pkg_get_variable(protocols wayland-protocols pkgdatadir)
  set(protocol ${protocols}/unstable/xdg-output/xdg-output-unstable-v1.xml)
  set(wayland_folder ${PROJECT_BINARY_DIR}/generated/wayland)
  file(MAKE_DIRECTORY ${wayland_folder})
  add_custom_command(
    OUTPUT ${wayland_folder}/xdg-output.h ${wayland_folder}/xdg-output.c
    COMMAND ${WAYLAND_SCANNER} client-header ${protocol} ${wayland_folder}/xdg-output.h
    COMMAND ${WAYLAND_SCANNER} private-code ${protocol} ${wayland_folder}/xdg-output.c
    COMMENT "Generating the Wayland protocol for monitors' sizes")
  add_library(xdg_output STATIC ${wayland_folder}/xdg-output.c)
  target_include_directories(xdg_output SYSTEM PUBLIC ${wayland_folder})
  target_link_libraries(xdg_output PUBLIC PkgConfig::wayland)
  target_link_libraries(rankscope_ui PRIVATE xdg_output)
endif()
