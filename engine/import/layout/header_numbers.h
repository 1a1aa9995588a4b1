#pragma once

#include "engine/import/layout/grid_rows.h"

// A header holds numbers only as steps. These tell such a row from a row of values.
namespace rankscope::importing {

bool has_years(const Grid& grid, std::size_t row);

// It has no numbers, or only years, or a rising count.
bool could_be_header(const Grid& grid, std::size_t row);

enum class FirstRow { header, doubtful_header, data };

// Compares the first row of a table with those below it.
FirstRow judge_first_row(const Grid& grid, std::size_t row);

}  // namespace rankscope::importing
