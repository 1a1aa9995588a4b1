#pragma once

#include <string>
#include <string_view>

namespace rankscope::importing {

struct WorkbookStream {
  std::string bytes;
  bool is_alone = false;  // in its file
};

// Takes the records of an xls workbook out of their compound file ([MS-CFB]). Throws an Error if it has none.
WorkbookStream read_workbook_stream(std::string_view bytes, std::string_view file);

}  // namespace rankscope::importing
