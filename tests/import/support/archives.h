#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace rankscope::testing {

std::string little_endian(std::size_t value, int bytes);

std::string gzip_of(std::string_view bytes);

// A zip file of (name, content) members, stored without compression.
std::string zip_of(const std::vector<std::pair<std::string, std::string>>& members);

struct XlsxParts {
  std::vector<std::pair<std::string, std::string>> sheets;  // (name, <row> elements)
  std::string strings;                                      // <si> elements
  std::string styles;                                       // the content of <styleSheet>
  std::string properties;                                   // attributes of <workbookPr>
  std::string calculation;                                  // attributes of <calcPr>
  std::string after_rows;                                   // elements that follow each sheet's <sheetData>
};

std::string xlsx_of(const XlsxParts& parts);
// From <table:table> elements.
std::string ods_of(std::string_view tables);

// A compound file of one stream, of at most 60,000 bytes, which is padded with zeros.
std::string compound_file_of(std::string_view name, std::string stream);

}  // namespace rankscope::testing
