rankscope_engine_library(session
  USES core data analysis charts export findings import model names options render state style text view_options workspace)
target_compile_definitions(rankscope_session PRIVATE RANKSCOPE_SOURCE_DATASETS="${PROJECT_SOURCE_DIR}/datasets"
  RANKSCOPE_VERSION="${PROJECT_VERSION}")
