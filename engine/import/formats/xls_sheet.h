#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "engine/import/formats/biff.h"
#include "engine/import/formats/number_styles.h"
#include "engine/import/formats/sheet_writer.h"

namespace rankscope::importing {

// What the sheets of an xls workbook share.
struct XlsGlobals {
  std::string file;
  BiffDialect dialect;
  std::vector<std::string> strings;
  NumberStyles styles;
  bool is_from_library = false;  // and not from a program that calculates formulas
};

// `records` start with the sheet's BOF.
void read_xls_sheet(std::string_view records, const XlsGlobals& globals, SheetWriter& writer, const Context& context);

}  // namespace rankscope::importing
