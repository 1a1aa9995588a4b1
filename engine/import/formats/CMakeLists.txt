target_sources(rankscope_import PRIVATE
  biff.cpp
  bytes.cpp
  compound_file.cpp
  delimited.cpp
  encoding.cpp
  grid.cpp
  json.cpp
  json_frames.cpp
  json_labels.cpp
  json_orientation.cpp
  json_records.cpp
  json_table.cpp
  json_tree.cpp
  memory.cpp
  number_styles.cpp
  ods.cpp
  sheet_writer.cpp
  stray_quotes.cpp
  workbook.cpp
  xls.cpp
  xls_sheet.cpp
  xlsx.cpp
  xlsx_sheet.cpp
  xml_part.cpp
  zip_archive.cpp)
target_link_libraries(rankscope_import PRIVATE
  nlohmann_json::nlohmann_json PkgConfig::gsf PkgConfig::libzip pugixml::pugixml ZLIB::ZLIB)
