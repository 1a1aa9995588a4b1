#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "engine/import/import_limits.h"

// Files as the formats give them, before any header or layout is detected.
namespace rankscope::testing {

struct Cells {
  std::string text;  // "a|b\n1||3\n"
  std::vector<std::string> warnings;
  bool is_hidden = false;
};

// Every sheet of an xlsx, ods or xls file, each read `times` times.
std::vector<Cells> sheets_of(const std::string& bytes, const ImportLimits& limits = {}, int times = 1);
// Of JSON or delimited text.
Cells cells_of_text(const std::string& text);

// A file in tests/import/files.
std::string sample_file(std::string_view name);

}  // namespace rankscope::testing
