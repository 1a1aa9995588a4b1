#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <pugixml.hpp>

#include "engine/import/formats/workbooks/biff.h"
#include "engine/import/formats/workbooks/number_styles.h"
#include "engine/import/formats/workbooks/workbook.h"

namespace rankscope::importing {

// What the sheets of an xlsx or xls workbook share.
struct ExcelGlobals {
  std::vector<std::string> strings;
  NumberStyles styles;
  bool may_have_placeholders = false;  // for the results of formulas, since a library may have written the file
};

// The records start with the sheet's BOF.
void read_xls_sheet(const BiffReader& records, const ExcelGlobals& globals, SheetWriter& writer);
void read_xlsx_sheet(pugi::xml_node worksheet, const ExcelGlobals& globals, SheetWriter& writer);

// With characters for their escapes, such as _x0020_.
std::string unescape_xlsx_text(std::string_view text);
// Plain text, or the runs of formatted text. Phonetic guides are left out.
std::string xlsx_string_item(pugi::xml_node item);

}  // namespace rankscope::importing
