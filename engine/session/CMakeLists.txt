rankscope_engine_library(session
  SOURCES
    aliases.cpp
    carried_pictures.cpp
    catalog.cpp
    change_queries.cpp
    command_text.cpp
    csv_export.cpp
    distance_file.cpp
    drawing.cpp
    edits.cpp
    finding_queries.cpp
    info.cpp
    inputs.cpp
    open.cpp
    pattern_queries.cpp
    queries.cpp
    reading_options.cpp
    reading_summary.cpp
    request_options.cpp
    saving.cpp
    session.cpp
    shown_part.cpp
  USES core data analysis charts export findings import model names options render state style text view_options workspace)
target_compile_definitions(rankscope_session PRIVATE RANKSCOPE_SOURCE_DATASETS="${PROJECT_SOURCE_DIR}/datasets")
