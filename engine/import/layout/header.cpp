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

// The first row that is about as full as the data, unless a fuller row soon after it is a header too.
std::size_t find_header_row(const Grid& grid) {
  const std::vector<std::size_t> filled = mapped(indices(std::min(grid.row_count(), rows_searched)),
                                                 [&](std::size_t row) { return filled_cells(grid, row); });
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
        !is_year(own.value))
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

// The header that `row` is part of. It may have a row above or below, as when a year stands over "Rank" and "Score",
// and pandas puts the names of the index in a further row.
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

std::size_t first_full_row(const Grid& grid) {
  std::size_t row = 0;
  while (row < grid.row_count() && !has_two_cells(grid, row)) ++row;
  return row < grid.row_count() ? row : 0;
}

std::size_t row_at_line(const Grid& grid, std::size_t line) {
  const auto found = std::ranges::lower_bound(grid.row_line, line);
  if (found != grid.row_line.end() && *found == line) return found - grid.row_line.begin();
  refuse("--header: {} {} of {} has no cells.", grid.row_noun, line, grid.file);
}

Header without_header(const Grid& grid, std::size_t row, const Context& context) {
  if (!context.options.header_line) {
    const std::string flags =
        context.offer({"The first row is a header", context.with(&ImportOptions::header_line, grid.row_line[row])});
    context.warn(
        "{} has no header, so its columns are called column 1, column 2 and so on. If {} {} is "
        "one, use {}; if not, --header none says so.",
        grid.file, grid.row_noun, grid.row_line[row], flags);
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

Header find_names(const Grid& grid, const Context& context) {
  const std::optional<std::size_t> line = context.options.header_line;
  const std::size_t row = line > 0 ? row_at_line(grid, *line) : find_header_row(grid);
  if (line == 0) return without_header(grid, first_full_row(grid), context);
  const FirstRow kind = is_told_of_header(grid, row, context.options) ? FirstRow::header : judge_first_row(grid, row);
  if (kind == FirstRow::data) return without_header(grid, row, context);
  if (kind == FirstRow::doubtful_header) {
    context.ask({locate_row(grid, row) + ": are these numbers a header?",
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
  if (grid.starts_with_header)
    return {.names = cleaned_row(grid, 0), .groups = mapped(grid.in_memory, &MemoryCells::group), .first_data_row = 1};
  Header header = find_names(grid, context);
  if (header.first_row > 0 && filled_cells(grid, 0) == 1) header.title = clean_text(grid.cell(0, 0));
  return header;
}

}  // namespace rankscope::importing
