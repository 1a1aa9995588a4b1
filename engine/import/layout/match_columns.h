#pragma once

#include <optional>
#include <vector>

#include "engine/import/layout/columns.h"

namespace rankscope::importing {

struct MatchColumns {
  std::size_t home = 0;
  std::size_t away = 0;
  ColumnList score;  // one column of "2-1", or the home and the away goals
  std::optional<std::size_t> round;
  std::optional<std::size_t> date;
};

// Nothing if the table does not hold match results; throws instead if --layout says that it does.
std::optional<MatchColumns> find_match_columns(Columns& columns, const Context& context);

std::vector<ColumnRole> roles_of(const MatchColumns& match, std::size_t column_count);

}  // namespace rankscope::importing
