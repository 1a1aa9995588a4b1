add_library(rankscope_open STATIC catalog.cpp open.cpp view_request.cpp)
target_link_libraries(rankscope_open PUBLIC rankscope_import rankscope_state PRIVATE nlohmann_json::nlohmann_json)
target_compile_definitions(rankscope_open PRIVATE RANKSCOPE_DATASETS_DIR="${PROJECT_SOURCE_DIR}/datasets")
rankscope_compile_options(rankscope_open)
