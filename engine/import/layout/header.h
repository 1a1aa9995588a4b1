#pragma once

#include <string>
#include <vector>

#include "engine/import/formats/grid.h"

namespace rankscope::importing {

struct Header {
  std::vector<std::string> names;  // as typed: some may be empty or repeated
  std::string title;               // from the rows above
  std::size_t first_data_row = 0;
};

// The grid must have a row.
Header find_header(const Grid& grid, const Context& context);

std::size_t filled_cells(const Grid& grid, std::size_t row);

}  // namespace rankscope::importing
