#pragma once

#include <string>
#include <vector>

#include "engine/import/layout/grid_rows.h"

namespace rankscope::importing {

struct Header {
  std::vector<std::string> names;  // as typed: some may be empty or repeated
  std::string title;               // from the rows above
  // By column, or empty: what the upper of two header rows says. The column's name starts with it.
  std::vector<std::string> groups;
  std::size_t first_row = 0;
  std::size_t names_row = 0;  // the one that a file may repeat
  std::size_t first_data_row = 0;

  bool exists() const { return first_data_row > first_row; }
};

// The grid must have a row.
Header find_header(const Grid& grid, const Context& context);

}  // namespace rankscope::importing
