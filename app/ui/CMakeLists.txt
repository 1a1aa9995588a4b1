find_package(glfw3 REQUIRED GLOBAL)
pkg_check_modules(imgui REQUIRED IMPORTED_TARGET GLOBAL imgui freetype2)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(rankscope_ui STATIC ${sources})
target_link_libraries(rankscope_ui
  PUBLIC rankscope_session PkgConfig::imgui
  PRIVATE glfw OpenMP::OpenMP_CXX Threads::Threads ${CMAKE_DL_LIBS})
target_compile_definitions(rankscope_ui PRIVATE GLFW_INCLUDE_NONE)
rankscope_compile_options(rankscope_ui)
rankscope_unity_by_folder(rankscope_ui)
