rankscope_tests(render
  SOURCES
    density_test.cpp
    drawing_paths_test.cpp
    early_context_test.cpp
    emoji_test.cpp
    ensemble_pixels_test.cpp
    hardware_frames_test.cpp
    headless_context_test.cpp
    reference_pictures_test.cpp
    strands_test.cpp
    strict_driver_test.cpp
    views_test.cpp
  LINK rankscope_shaders rankscope_charts rankscope_export rankscope_session OpenMP::OpenMP_CXX)

add_test(NAME HardwarePathOnZink COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/on_zink.sh $<TARGET_FILE:render_tests>)
set_tests_properties(HardwarePathOnZink PROPERTIES TIMEOUT 300)
