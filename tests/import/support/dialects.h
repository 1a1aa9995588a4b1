#pragma once

#include <functional>
#include <string>
#include <vector>

namespace rankscope::testing {

struct Cell {
  std::string text;
  bool is_number = false;  // a format that has types stores it as one
};
using Rows = std::vector<std::vector<Cell>>;

// One way to save a table.
struct Dialect {
  std::string name;
  std::function<std::string(const Rows&)> write;
};

std::vector<Dialect> all_dialects();

// The <row> elements of an xlsx sheet.
std::string xlsx_rows(const Rows& rows);
// From lines of cells with commas between them.
Rows rows_of(const std::string& text);

}  // namespace rankscope::testing
