#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace rankscope::testing {

std::string gzip_of(std::string_view bytes);

// A zip file of (name, content) members, stored without compression.
std::string zip_of(const std::vector<std::pair<std::string, std::string>>& members);

struct XlsxParts {
  std::vector<std::pair<std::string, std::string>> sheets;  // (name, <row> elements)
  std::string strings;                                      // <si> elements
  std::string styles;                                       // the content of <styleSheet>
  std::string properties;                                   // attributes of <workbookPr>
};

std::string xlsx_of(const XlsxParts& parts);
// From <table:table> elements.
std::string ods_of(std::string_view tables);

}  // namespace rankscope::testing
