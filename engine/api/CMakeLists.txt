# The installed library. It shows only what include/rankscope/rankscope.h declares, and needs no other package's headers.
add_library(rankscope_library SHARED answers.cpp call.cpp library.cpp)
add_library(rankscope::rankscope ALIAS rankscope_library)
target_include_directories(rankscope_library
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(rankscope_library PRIVATE rankscope_questions OpenMP::OpenMP_CXX)
target_compile_features(rankscope_library PUBLIC cxx_std_20)
target_compile_definitions(rankscope_library PRIVATE RANKSCOPE_VERSION="${PROJECT_VERSION}")
target_link_options(rankscope_library PRIVATE LINKER:--exclude-libs,ALL LINKER:--no-undefined)
set_target_properties(rankscope_library PROPERTIES
  OUTPUT_NAME rankscope EXPORT_NAME rankscope VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
rankscope_compile_options(rankscope_library)
