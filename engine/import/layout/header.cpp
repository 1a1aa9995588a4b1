#include "engine/import/layout/header.h"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "engine/import/cells/moments.h"
#include "engine/import/cells/numbers.h"
#include "engine/import/cells/vocabulary.h"

namespace rankscope::importing {
namespace {

constexpr std::size_t rows_searched = 200;

std::vector<std::string> cleaned_row(const Grid& grid, std::size_t row) {
  std::vector<std::string> cells(grid.width(row));
  for (std::size_t column = 0; column < cells.size(); ++column) cells[column] = clean_text(grid.cell(row, column));
  return cells;
}

// A header holds numbers only as steps: years, or a rising count.
bool could_be_header(const Grid& grid, std::size_t row) {
  std::vector<double> numbers;
  for (std::size_t column = 0; column < std::min<std::size_t>(grid.width(row), 100); ++column) {
    const ParsedCell cell = parse_cell(grid.cell(row, column));
    if (cell.kind == CellKind::number) numbers.push_back(cell.value);
  }
  if (std::ranges::all_of(numbers, [](double number) { return Moment{.time = number}.is_year(); })) return true;
  const bool is_rising = std::ranges::adjacent_find(numbers, std::greater_equal()) == numbers.end();
  return numbers.size() >= 2 && is_rising && (numbers[0] <= 1 || numbers[0] >= 10'000 || numbers.size() >= 4);
}

bool has_years(const Grid& grid, std::size_t row) {
  std::size_t years = 0;
  for (std::size_t column = 0; column < std::min<std::size_t>(grid.width(row), 100); ++column) {
    years += Moment{.time = parse_plain_number(grid.cell(row, column)).value_or(0)}.is_year();
  }
  return years >= 2;
}

// The first row that is about as full as the data, unless a fuller row soon after it is a header too.
std::size_t find_header_row(const Grid& grid) {
  std::vector<std::size_t> filled(std::min(grid.row_count(), rows_searched));
  for (std::size_t row = 0; row < filled.size(); ++row) filled[row] = filled_cells(grid, row);
  std::vector<std::size_t> sorted = filled;
  std::ranges::sort(sorted);
  const std::size_t usual = sorted[sorted.size() * 3 / 4];

  for (std::size_t row = 0; row < filled.size(); ++row) {
    const bool has_empty_corner = grid.cell(row, 0).empty();
    if (filled[row] + has_empty_corner < 2 || (filled[row] < 2 && usual > 2)) continue;
    if (filled[row] >= usual || has_years(grid, row)) return row;
    std::size_t fuller = row + 1;
    while (fuller < filled.size() && filled[fuller] <= filled[row]) ++fuller;
    if (fuller == filled.size() || !could_be_header(grid, fuller)) return row;
    // The corner above row names is often empty, and the first row of data may be all names or year-like numbers.
    const bool lacks_only_corner = fuller == row + 1 && filled[row] + 1 == filled[fuller] && filled[row] > 1 &&
                                   (has_empty_corner || (row == 0 && grid.width(row) + 1 == grid.width(fuller))) &&
                                   grid.row_line[fuller] == grid.row_line[row] + 1;
    if (lacks_only_corner) return row;
  }
  return 0;
}

// A first row is data if it has numbers where the next row has them, and they are not steps.
bool lacks_header(const Grid& grid, std::size_t row) {
  if (row + 1 >= grid.row_count() || could_be_header(grid, row)) return false;
  for (std::size_t column = 0; column < grid.width(row); ++column) {
    const std::string_view cell = grid.cell(row, column);
    const bool is_word = parse_cell(cell).kind == CellKind::word;
    if (is_word && parse_cell(grid.cell(row + 1, column)).kind == CellKind::number) return false;
    if (cell.empty() || names_time(cell) == Hint::strong || names_item(cell) != Hint::none) return false;
  }
  return true;
}

bool has_repeats(const std::vector<std::string>& names) {
  std::set<std::string_view> seen;
  return std::ranges::any_of(names,
                             [&](const std::string& name) { return !name.empty() && !seen.insert(name).second; });
}

// Merged cells in the upper row name groups of columns, as a year does above "Rank" and "Score".
void join_header_rows(const std::vector<std::string>& upper, std::vector<std::string>& lower) {
  lower.resize(std::max(lower.size(), upper.size()));
  std::string group;
  for (std::size_t column = 0; column < lower.size(); ++column) {
    const bool starts_group = column < upper.size() && !upper[column].empty();
    if (starts_group) group = upper[column];
    if (lower[column].empty()) {
      if (starts_group) lower[column] = group;
    } else if (!group.empty() && group != lower[column]) {
      lower[column] = group + " " + lower[column];
    }
  }
}

// Whether `row` names the columns within the groups that the row above it names.
bool is_lower_header(const Grid& grid, std::size_t row) {
  if (row == 0 || row + 1 >= grid.row_count() || grid.row_line[row] != grid.row_line[row - 1] + 1) return false;
  std::vector<std::string> names = cleaned_row(grid, row);
  if (filled_cells(grid, row - 1) < 2 || !has_repeats(names) || !could_be_header(grid, row)) return false;
  const std::vector<std::string> upper = cleaned_row(grid, row - 1);
  const auto first_group = std::ranges::find_if_not(upper, &std::string::empty);
  const bool has_groups = has_repeats(upper) || std::find(first_group, upper.end(), "") != upper.end();
  if (!has_groups) return false;
  join_header_rows(upper, names);
  return !has_repeats(names);
}

}  // namespace

std::size_t filled_cells(const Grid& grid, std::size_t row) {
  std::size_t count = 0;
  for (std::size_t column = 0; column < grid.width(row); ++column) count += !grid.cell(row, column).empty();
  return count;
}

Header find_header(const Grid& grid, const Context& context) {
  if (grid.starts_with_header) return {.names = cleaned_row(grid, 0), .first_data_row = 1};
  std::size_t row = find_header_row(grid);
  const bool names_are_data = context.options.layout == Layout::wide || context.options.layout == Layout::transposed;
  Header header;
  if (row > 0 && filled_cells(grid, 0) == 1) header.title = clean_text(grid.cell(0, 0));
  if (!names_are_data && lacks_header(grid, row)) {
    context.warn(fmt::format(
        "{} has no header, so its columns are called column 1, column 2 and so on. If its first row names the steps, "
        "use --layout wide.",
        grid.file));
    header.names.resize(grid.width(row));
    header.first_data_row = row;
    return header;
  }

  if (has_repeats(cleaned_row(grid, row)) || filled_cells(grid, row) < grid.width(row)) {
    row += is_lower_header(grid, row + 1);
  }
  header.names = cleaned_row(grid, row);
  if (is_lower_header(grid, row)) join_header_rows(cleaned_row(grid, row - 1), header.names);
  header.first_data_row = row + 1;
  if (grid.row_line[row] > 1) context.decide("header", fmt::format("{} {}", grid.row_noun, grid.row_line[row]));

  // R leaves out the name of the column of row names.
  bool all_rows_are_longer = grid.delimiter != 0 && row + 1 < grid.row_count();
  for (std::size_t below = row + 1; below < std::min(grid.row_count(), rows_searched); ++below) {
    all_rows_are_longer &= grid.width(below) == grid.width(row) + 1 && !grid.cell(below, grid.width(row)).empty();
  }
  const bool names_first_column =
      names_item(header.names[0]) != Hint::none || names_time(header.names[0]) != Hint::none;
  if (all_rows_are_longer && (!names_first_column || grid.cell(row + 1, 0) == "1")) {
    header.names.insert(header.names.begin(), "");
  }
  return header;
}

}  // namespace rankscope::importing
