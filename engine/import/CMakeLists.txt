find_package(FastFloat REQUIRED)
find_package(pugixml REQUIRED)
# Debian's CMake file for libzip names tools that are packaged apart, so pkg-config finds it.
pkg_check_modules(IMPORT_PACKAGES REQUIRED IMPORTED_TARGET glib-2.0 libzip uchardet)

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
    formats/bytes.cpp
    formats/delimited.cpp
    formats/encoding.cpp
    formats/formats.cpp
    formats/grid.cpp
    formats/json.cpp
    formats/json_tree.cpp
    formats/memory.cpp
    formats/ods.cpp
    formats/workbook.cpp
    formats/xlsx.cpp
    formats/xml_part.cpp
    formats/zip_archive.cpp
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
  PRIVATE FastFloat::fast_float nlohmann_json::nlohmann_json OpenMP::OpenMP_CXX PkgConfig::IMPORT_PACKAGES
          pugixml::pugixml ZLIB::ZLIB)
