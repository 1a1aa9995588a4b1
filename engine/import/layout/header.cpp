#include "engine/import/layout/header.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "engine/core/error.h"
#include "engine/import/cells/moments.h"
#include "engine/import/cells/numbers.h"
#include "engine/import/cells/vocabulary.h"
#include "engine/import/layout/header_levels.h"
#include "engine/import/other_readings.h"

namespace rankscope::importing {
namespace {

constexpr std::size_t rows_searched = 200;

std::vector<double> numbers_in_row(const Grid& grid, std::size_t row) {
  std::vector<double> numbers;
  for (std::size_t column = 0; column < std::min<std::size_t>(grid.width(row), 100); ++column) {
    const ParsedCell cell = parse_cell(grid.cell(row, column));
    if (cell.kind == CellKind::number) numbers.push_back(cell.value);
  }
  return numbers;
}

// Years, or a count in equal steps.
bool are_surely_steps(const std::vector<double>& numbers) {
  if (std::ranges::all_of(numbers, [](double number) { return Moment{.time = number}.is_year(); })) return true;
  if (numbers.size() < 2 || numbers[0] == numbers[1]) return false;
  const double gap = numbers[1] - numbers[0];
  const auto is_uneven = [&](double left, double right) { return std::abs(right - left - gap) > std::abs(gap) * 1e-6; };
  if (std::ranges::adjacent_find(numbers, is_uneven) != numbers.end()) return false;
  return numbers.size() >= 4 || (gap > 0 && (numbers[0] <= 1 || numbers.size() == 3));
}

// A header holds numbers only as steps: years, or a rising count.
bool could_be_header(const Grid& grid, std::size_t row) {
  const std::vector<double> numbers = numbers_in_row(grid, row);
  if (are_surely_steps(numbers)) return true;
  const bool is_rising = std::ranges::adjacent_find(numbers, std::greater_equal()) == numbers.end();
  return numbers.size() >= 2 && is_rising && (numbers[0] <= 1 || numbers[0] >= 1000 || numbers.size() >= 4);
}

// Rising numbers say nothing where the rows below rise too, as running totals do.
bool stands_out_as_header(const Grid& grid, std::size_t row) {
  const std::vector<double> numbers = numbers_in_row(grid, row);
  if (are_surely_steps(numbers)) return true;
  if (numbers.size() == grid.width(row)) return false;
  const std::size_t end = std::min(grid.row_count(), row + 11);
  std::size_t rising = 0;
  for (std::size_t below = row + 1; below < end; ++below) rising += std::ranges::is_sorted(numbers_in_row(grid, below));
  return could_be_header(grid, row) && (end < row + 4 || rising + 1 < end - row);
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
  if (row + 1 >= grid.row_count() || stands_out_as_header(grid, row) || has_years(grid, row)) return false;
  for (std::size_t column = 0; column < grid.width(row); ++column) {
    const std::string_view cell = grid.cell(row, column);
    const bool is_word = parse_cell(cell).kind == CellKind::word;
    if (is_word && parse_cell(grid.cell(row + 1, column)).kind == CellKind::number) return false;
    const bool is_noun = !item_noun_in(cell).empty() && words_of(cell).size() == 1;
    if ((cell.empty() && column == 0) || names_time(cell) == Hint::strong || names_item(cell) != Hint::none || is_noun)
      return false;
  }
  return true;
}

std::size_t first_full_row(const Grid& grid) {
  std::size_t row = 0;
  while (row < grid.row_count() && !has_two_cells(grid, row)) ++row;
  return row < grid.row_count() ? row : 0;
}

std::size_t row_at_line(const Grid& grid, std::size_t line) {
  const auto found = std::ranges::lower_bound(grid.row_line, line);
  if (found != grid.row_line.end() && *found == line) return found - grid.row_line.begin();
  throw Error(fmt::format("--header: {} {} of {} has no cells.", grid.row_noun, line, grid.file));
}

Header without_header(const Grid& grid, std::size_t row, const Context& context) {
  if (!context.options.header_line) {
    const std::string flags = offer_reading(
        "The first row is a header", with_option(context, &ImportOptions::header_line, grid.row_line[row]), context);
    context.warn(
        fmt::format("{} has no header, so its columns are called column 1, column 2 and so on. If {} {} is "
                    "one, use {}; if not, --header none says so.",
                    grid.file, grid.row_noun, grid.row_line[row], flags));
  }
  std::size_t width = 0;
  for (std::size_t below = row; below < grid.row_count(); ++below) {
    // Series may differ in length, but among names and numbers a longer row has slipped.
    if (below == row || numbers_in_row(grid, row).size() + 1 >= grid.width(row))
      width = std::max(width, grid.width(below));
    if (below == row + rows_searched) break;
  }
  return {.names = std::vector<std::string>(width), .first_row = row, .names_row = row, .first_data_row = row};
}

// R leaves out the name of the column of row names.
bool lacks_first_name(const Grid& grid, const Header& header) {
  const std::size_t width = grid.width(header.names_row);
  if (grid.delimiter == 0 || header.first_data_row >= grid.row_count()) return false;
  for (std::size_t row = header.first_data_row; row < std::min(grid.row_count(), rows_searched); ++row) {
    if (grid.width(row) != width + 1 || grid.cell(row, width).empty()) return false;
  }
  const bool names_first_column =
      names_item(header.names[0]) != Hint::none || names_time(header.names[0]) != Hint::none;
  return !names_first_column || grid.cell(header.first_data_row, 0) == "1";
}

// Being told that the columns are steps or items makes the first row their names, unless it has none at all.
bool is_told_of_header(const Grid& grid, std::size_t row, const ImportOptions& options) {
  const bool names_are_data = options.layout == Layout::wide || options.layout == Layout::transposed;
  return options.header_line || (names_are_data && parse_cell(grid.cell(row, 0)).kind != CellKind::number);
}

Header find_names(const Grid& grid, const Context& context) {
  const std::optional<std::size_t> line = context.options.header_line;
  const std::size_t row = line > 0 ? row_at_line(grid, *line) : find_header_row(grid);
  if (line == 0) return without_header(grid, first_full_row(grid), context);
  if (!is_told_of_header(grid, row, context.options) && lacks_header(grid, row))
    return without_header(grid, row, context);
  Header header = read_header_levels(grid, row, [&](std::size_t other) { return could_be_header(grid, other); });
  if (grid.row_line[header.names_row] > 1)
    context.decide("header", fmt::format("{} {}", grid.row_noun, grid.row_line[header.names_row]));
  if (lacks_first_name(grid, header)) {
    header.names.insert(header.names.begin(), "");
    header.groups.clear();
  }
  return header;
}

}  // namespace

Header find_header(const Grid& grid, const Context& context) {
  if (grid.starts_with_header) return {.names = cleaned_row(grid, 0), .first_data_row = 1};
  Header header = find_names(grid, context);
  if (header.first_row > 0 && filled_cells(grid, 0) == 1) header.title = clean_text(grid.cell(0, 0));
  return header;
}

}  // namespace rankscope::importing
