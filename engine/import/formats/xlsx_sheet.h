#pragma once

#include <string>
#include <vector>

#include <pugixml.hpp>

#include "engine/import/formats/number_styles.h"
#include "engine/import/formats/sheet_writer.h"

namespace rankscope::importing {

// What the sheets of an xlsx workbook share.
struct XlsxGlobals {
  std::string file;
  std::vector<std::string> strings;
  NumberStyles styles;
  bool asks_for_calculation = false;  // of every formula, when the file is opened
};

void read_xlsx_sheet(pugi::xml_node worksheet, const XlsxGlobals& globals, SheetWriter& writer);

// With characters for their escapes, such as _x0020_.
std::string unescape_xlsx_text(std::string_view text);
// Plain text, or the runs of formatted text. Phonetic guides are left out.
std::string xlsx_string_item(pugi::xml_node item);

}  // namespace rankscope::importing
