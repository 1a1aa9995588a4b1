rankscope_engine_library(session
  SOURCES
    catalog.cpp
    change_queries.cpp
    command_text.cpp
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
    session.cpp
  USES core data analysis charts export findings import model options render state style text view_options workspace
  PRIVATE ${CMAKE_DL_LIBS})

set(installed_datasets ${CMAKE_INSTALL_FULL_DATADIR}/rankscope/datasets)
file(RELATIVE_PATH from_program ${CMAKE_INSTALL_FULL_BINDIR} ${installed_datasets})
file(RELATIVE_PATH from_library ${CMAKE_INSTALL_FULL_LIBDIR} ${installed_datasets})
target_compile_definitions(rankscope_session PRIVATE
  RANKSCOPE_SOURCE_DATASETS="${PROJECT_SOURCE_DIR}/datasets"
  RANKSCOPE_DATASETS_FROM_PROGRAM="${from_program}"
  RANKSCOPE_DATASETS_FROM_LIBRARY="${from_library}")
