find_package(FastFloat REQUIRED)
pkg_check_modules(IMPORT_PACKAGES REQUIRED IMPORTED_TARGET glib-2.0)

rankscope_engine_library(import
  SOURCES
    cells/calendar.cpp
    cells/durations.cpp
    cells/moments.cpp
    cells/numbers.cpp
    cells/steps.cpp
    cells/text.cpp
    cells/vocabulary.cpp
    context.cpp
    import.cpp
    layout/columns.cpp
    layout/free_columns.cpp
    layout/header.cpp
    layout/layout_choice.cpp
    layout/match_columns.cpp
    layout/plan.cpp
    layout/row_key.cpp
    layout/step_columns.cpp
    layout/step_names.cpp
    layout/table.cpp
    layout/text_column.cpp
    layout/time_columns.cpp
    records/assemble.cpp
    records/decimal_marks.cpp
    records/join.cpp
    records/metric_options.cpp
    records/records.cpp
    records/results.cpp
    records/step_order.cpp
    records/values.cpp
  USES core data
  PRIVATE FastFloat::fast_float OpenMP::OpenMP_CXX PkgConfig::IMPORT_PACKAGES)
add_subdirectory(formats)
