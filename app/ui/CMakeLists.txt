find_package(glfw3 REQUIRED GLOBAL)
pkg_check_modules(imgui REQUIRED IMPORTED_TARGET GLOBAL imgui freetype2)

add_library(rankscope_ui STATIC
  answers_panel.cpp
  application.cpp
  autosave.cpp
  brush_gesture.cpp
  chart_panel.cpp
  chart_surface.cpp
  desk.cpp
  detail_panel.cpp
  document.cpp
  ensemble_section.cpp
  export_dialog.cpp
  file_watch.cpp
  filters_section.cpp
  gui.cpp
  help.cpp
  import_dialog.cpp
  input.cpp
  item_lists.cpp
  jobs.cpp
  keys.cpp
  metrics_section.cpp
  open_dialog.cpp
  options_sections.cpp
  presenter.cpp
  projection_panel.cpp
  recent_files.cpp
  session.cpp
  snapshots_panel.cpp
  start_page.cpp
  status_bar.cpp
  table_panel.cpp
  thumbnails.cpp
  time_slider.cpp
  timings.cpp
  toolbar.cpp
  user_folders.cpp
  widgets.cpp
  window.cpp)
target_link_libraries(rankscope_ui
  PUBLIC rankscope_open rankscope_analysis rankscope_charts rankscope_export rankscope_render PkgConfig::imgui
  PRIVATE glfw OpenMP::OpenMP_CXX Threads::Threads ${CMAKE_DL_LIBS})
target_compile_definitions(rankscope_ui PRIVATE GLFW_INCLUDE_NONE)
rankscope_compile_options(rankscope_ui)
