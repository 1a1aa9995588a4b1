#include "engine/import/layout/header.h"

#include <algorithm>

#include <fmt/format.h>

#include "engine/core/error.h"
#include "engine/import/cells/numbers.h"
#include "engine/import/cells/vocabulary.h"
#include "engine/import/layout/header_levels.h"
#include "engine/import/layout/header_numbers.h"

namespace rankscope::importing {
namespace {

constexpr std::size_t rows_searched = 200;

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
    if (fuller == filled.size() || !could_be_header(grid, fuller) || judge_first_row(grid, fuller) == FirstRow::data)
      return row;
    // The corner above row names is often empty, and the first row of data may be all names or year-like numbers.
    const bool lacks_only_corner = fuller == row + 1 && filled[row] + 1 == filled[fuller] && filled[row] > 1 &&
                                   (has_empty_corner || (row == 0 && grid.width(row) + 1 == grid.width(fuller))) &&
                                   grid.row_line[fuller] == grid.row_line[row] + 1;
    if (lacks_only_corner) return row;
  }
  return 0;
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
    const std::string flags =
        context.offer({"The first row is a header", context.with(&ImportOptions::header_line, grid.row_line[row])});
    context.warn(
        fmt::format("{} has no header, so its columns are called column 1, column 2 and so on. If {} {} is "
                    "one, use {}; if not, --header none says so.",
                    grid.file, grid.row_noun, grid.row_line[row], flags));
  }
  // Series may differ in length, but among names and numbers a longer row has slipped.
  const bool is_matrix = count_numbers(grid, row) + 1 >= grid.width(row);
  std::size_t width = grid.width(row);
  for (std::size_t below = row; is_matrix && below < grid.row_count(); ++below)
    width = std::max(width, grid.width(below));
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

Header given_header(const Grid& grid) {
  Header header{.names = cleaned_row(grid, 0), .first_data_row = 1};
  for (const auto& column : grid.in_memory) header.groups.push_back(column->group());
  return header;
}

Header find_names(const Grid& grid, const Context& context) {
  const std::optional<std::size_t> line = context.options.header_line;
  const std::size_t row = line > 0 ? row_at_line(grid, *line) : find_header_row(grid);
  if (line == 0) return without_header(grid, first_full_row(grid), context);
  const FirstRow kind = is_told_of_header(grid, row, context.options) ? FirstRow::header : judge_first_row(grid, row);
  if (kind == FirstRow::data) return without_header(grid, row, context);
  if (kind == FirstRow::doubtful_header) {
    context.ask({fmt::format("{}, {} {}: are these numbers a header?", grid.file, grid.row_noun, grid.row_line[row]),
                 {{"They are the steps", context.with(&ImportOptions::header_line, grid.row_line[row])},
                  {"They are values", context.with(&ImportOptions::header_line, 0)}}});
  }
  Header header = read_header_levels(grid, row);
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
  if (grid.starts_with_header) return given_header(grid);
  Header header = find_names(grid, context);
  if (header.first_row > 0 && filled_cells(grid, 0) == 1) header.title = clean_text(grid.cell(0, 0));
  return header;
}

}  // namespace rankscope::importing
