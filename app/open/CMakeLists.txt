add_library(rankscope_open STATIC catalog.cpp open.cpp view_request.cpp)
target_link_libraries(rankscope_open
  PUBLIC rankscope_import rankscope_state rankscope_workspace
  PRIVATE nlohmann_json::nlohmann_json)
file(RELATIVE_PATH installed_datasets ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/rankscope/datasets)
target_compile_definitions(rankscope_open PRIVATE
  RANKSCOPE_SOURCE_DATASETS="${PROJECT_SOURCE_DIR}/datasets" RANKSCOPE_INSTALLED_DATASETS="${installed_datasets}")
rankscope_compile_options(rankscope_open)
