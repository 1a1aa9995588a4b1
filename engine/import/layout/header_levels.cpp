#include "engine/import/layout/header_levels.h"

#include <algorithm>
#include <set>

#include "engine/import/cells/moments.h"
#include "engine/import/cells/numbers.h"
#include "engine/import/cells/vocabulary.h"
#include "engine/import/layout/header_numbers.h"

namespace rankscope::importing {
namespace {

bool has_repeats(const std::vector<std::string>& names) {
  std::set<std::string_view> seen;
  return std::ranges::any_of(names,
                             [&](const std::string& name) { return !name.empty() && !seen.insert(name).second; });
}

// Merged cells in the upper row name groups of columns, so each holds for the empty ones to its right.
void add_lower_level(Header& header, std::vector<std::string> lower) {
  const std::vector<std::string> upper = std::move(header.names);
  lower.resize(std::max(lower.size(), upper.size()));
  header.groups.assign(lower.size(), "");
  std::string group;
  for (std::size_t column = 0; column < lower.size(); ++column) {
    const bool starts_group = column < upper.size() && !upper[column].empty();
    if (starts_group) group = upper[column];
    if (lower[column].empty()) {
      if (starts_group) lower[column] = group;
    } else if (!group.empty() && group != lower[column]) {
      header.groups[column] = group;
      lower[column] = group + " " + lower[column];
    }
  }
  header.names = std::move(lower);
}

bool follows_at_once(const Grid& grid, std::size_t row) {
  return row > 0 && row + 1 < grid.row_count() && grid.row_line[row] == grid.row_line[row - 1] + 1;
}

// Whether the row has words or years wherever the data below it has numbers.
bool labels_numbers(const Grid& grid, std::size_t row) {
  std::size_t labels = 0;
  for (std::size_t column = 1; column < std::min<std::size_t>(grid.width(row), 100); ++column) {
    const ParsedCell own = parse_cell(grid.cell(row, column));
    bool is_above_number = false;
    for (std::size_t below = row + 1; below < std::min(row + 5, grid.row_count()); ++below)
      is_above_number |= parse_cell(grid.cell(below, column)).kind == CellKind::number;
    if (own.kind == CellKind::missing || !is_above_number) continue;
    if (own.kind != CellKind::word && !parse_moment(grid.cell(row, column)).value_or(Moment()).is_on_calendar() &&
        !Moment{.time = own.value}.is_year())
      return false;
    if (grid.cell(row, column).starts_with('(')) return false;  // a unit
    ++labels;
  }
  return labels >= 2;
}

// Whether `row` may name the columns within the groups that `upper` names.
bool is_lower_level(const Grid& grid, std::size_t row, const std::vector<std::string>& upper) {
  if (!follows_at_once(grid, row) || filled_cells(grid, row - 1) < 2 || !has_two_cells(grid, row)) return false;
  const std::vector<std::string> lower = cleaned_row(grid, row);
  const auto is_rule = [](const std::string& cell) { return cell.find_first_not_of("-=:_ ") == std::string::npos; };
  if (std::ranges::all_of(lower, is_rule) || std::ranges::all_of(upper, is_rule)) return false;  // as in Markdown
  // pandas names the level in the first cell, and then any numbers are steps.
  if (has_repeats(upper) && names_time(lower[0]) == Hint::strong && !std::ranges::any_of(lower[0], is_digit))
    return true;
  if (!could_be_header(grid, row)) return false;
  const auto first_group = std::ranges::find_if_not(upper, &std::string::empty);
  const bool has_gaps = std::find(first_group, upper.end(), "") != upper.end() || upper.size() < lower.size();
  const bool is_above_index =
      !has_two_cells(grid, row + 1) && labels_numbers(grid, row);  // several metrics of one item
  return has_repeats(lower) ? has_repeats(upper) || has_gaps || is_above_index
                            : has_repeats(upper) && labels_numbers(grid, row);
}

// From `first` down, as many rows as it takes to tell all columns apart, or else that row alone.
Header join_levels(const Grid& grid, std::size_t first) {
  constexpr std::size_t most_levels = 4;
  Header single{.names = cleaned_row(grid, first), .first_row = first, .names_row = first};
  Header joined = single;
  while (joined.names_row + 1 < first + most_levels && is_lower_level(grid, joined.names_row + 1, joined.names)) {
    add_lower_level(joined, cleaned_row(grid, ++joined.names_row));
    if (!has_repeats(joined.names)) return joined;
  }
  return single;
}

// How many leading columns the row names, if it has nothing else: pandas writes "name,," below the column levels.
std::size_t count_index_names(const Grid& grid, std::size_t row, const Header& header) {
  if (!follows_at_once(grid, row) || count_numbers(grid, row) > 0) return 0;
  const std::size_t count = filled_cells(grid, row);
  if (count + 2 > header.names.size() || parse_moment(grid.cell(row, 0))) return 0;
  for (std::size_t column = 0; column < count; ++column) {
    if (grid.cell(row, column).empty() || grid.cell(row + 1, column).empty()) return 0;
  }
  // Otherwise it is an item without values.
  const std::string_view first = grid.cell(row, 0);
  const bool is_familiar = names_item(first) != Hint::none || names_time(first) == Hint::strong;
  const bool has_level_name = header.names_row > header.first_row && !grid.cell(header.names_row, 0).empty();
  return (is_familiar && words_of(first).size() <= 2 && !is_digit(first.back())) || has_level_name ? count : 0;
}

}  // namespace

Header read_header_levels(const Grid& grid, std::size_t row) {
  Header header = join_levels(grid, row > 0 ? row - 1 : row);
  if (header.names_row < row) header = join_levels(grid, row);
  header.first_data_row = header.names_row + 1;
  const std::size_t index_names = count_index_names(grid, header.first_data_row, header);
  for (std::size_t column = 0; column < index_names; ++column) {
    header.names[column] = clean_text(grid.cell(header.first_data_row, column));
    if (!header.groups.empty()) header.groups[column].clear();
  }
  header.first_data_row += index_names > 0;
  return header;
}

}  // namespace rankscope::importing
