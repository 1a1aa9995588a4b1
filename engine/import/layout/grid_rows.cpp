#include "engine/import/layout/grid_rows.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "engine/import/cells/label_order.h"
#include "engine/import/cells/moments.h"
#include "engine/import/cells/numbers.h"
#include "engine/import/cells/vocabulary.h"

namespace rankscope::importing {
namespace {

constexpr std::size_t columns_judged = 100;

std::vector<double> numbers_in_row(const Grid& grid, std::size_t row) {
  std::vector<double> numbers;
  for (std::size_t column = 0; column < std::min(grid.width(row), columns_judged); ++column) {
    const ParsedCell cell = parse_cell(grid.cell(row, column));
    if (cell.kind == CellKind::number) numbers.push_back(cell.value);
  }
  return numbers;
}

bool are_years(const std::vector<double>& numbers) { return std::ranges::all_of(numbers, is_year); }
bool are_whole(const std::vector<double>& numbers) {
  return std::ranges::all_of(numbers, [](double number) { return number == std::floor(number); });
}

// As the years of a long history are.
bool are_round(const std::vector<double>& numbers) {
  return numbers.size() > 2 &&
         std::ranges::all_of(numbers, [](double number) { return std::fmod(number, 50) == 0 || number == 1; });
}

bool is_rising(const std::vector<double>& numbers) {
  return numbers.size() >= 2 && std::ranges::adjacent_find(numbers, std::greater_equal()) == numbers.end();
}

// 1, 2, 3 or 40, 50, 60, either way. Any two numbers have even gaps, so they must be neighbours.
bool is_count(const std::vector<double>& numbers) {
  if (numbers.size() < 2 || !is_monotonic(numbers) || numbers[0] == numbers[1]) return false;
  return numbers.size() == 2 ? std::abs(numbers[1] - numbers[0]) == 1 : has_even_gaps(numbers);
}

// A word above a number, an empty corner, or a word that headers have.
bool has_header_words(const Grid& grid, std::size_t row) {
  for (std::size_t column = 0; column < grid.width(row); ++column) {
    const std::string_view cell = grid.cell(row, column);
    if (cell.empty() && column == 0) return true;
    if (parse_cell(cell).kind != CellKind::word) continue;
    if (parse_cell(grid.cell(row + 1, column)).kind == CellKind::number) return true;
    // "Team 1" and "Week 1" have such words too, but so does the cell below them.
    const std::vector<std::string> words = words_of(cell);
    const std::vector<std::string> below = words_of(grid.cell(row + 1, column));
    if (words.size() > 1 && below.size() > 1 && words[0] == below[0]) continue;
    if (names_time(cell) == Hint::strong || names_item(cell) != Hint::none || names_trial(cell) ||
        (words.size() == 1 && !item_noun_in(cell).empty()))
      return true;
  }
  return false;
}

template <typename Test>
bool holds_below(const Grid& grid, std::size_t row, Test test) {
  constexpr std::size_t rows_judged = 10;
  return std::ranges::all_of(indices(row + 1, std::min(grid.row_count(), row + 1 + rows_judged)),
                             [&](std::size_t below) { return test(numbers_in_row(grid, below)); });
}

}  // namespace

std::string locate_row(const Grid& grid, std::size_t row) {
  return fmt::format("{}, {} {}", grid.file, grid.row_noun, grid.row_line[row]);
}

std::size_t filled_cells(const Grid& grid, std::size_t row) {
  if (grid.is_in_memory()) return written_cells(grid, row);  // its labels are trimmed already
  return std::ranges::count_if(indices(grid.width(row)),
                               [&](std::size_t column) { return !grid.cell(row, column).empty(); });
}

std::size_t written_cells(const Grid& grid, std::size_t row, std::size_t first_column) {
  return std::ranges::count_if(indices(first_column, grid.width(row)),
                               [&](std::size_t column) { return grid.has_text(row, column); });
}

std::size_t first_filled_column(const Grid& grid, std::size_t row) {
  std::size_t column = 0;
  while (column < grid.width(row) && grid.cell(row, column).empty()) ++column;
  return column;
}

std::vector<std::string> cleaned_row(const Grid& grid, std::size_t row) {
  return mapped(indices(grid.width(row)), [&](std::size_t column) { return clean_text(grid.cell(row, column)); });
}

std::size_t count_numbers(const Grid& grid, std::size_t row) {
  return std::ranges::count_if(indices(grid.width(row)), [&](std::size_t column) {
    const CellKind kind = parse_cell(grid.cell(row, column)).kind;
    return kind != CellKind::word && kind != CellKind::missing;
  });
}

bool has_years(const Grid& grid, std::size_t row) {
  std::size_t years = 0;
  for (std::size_t column = 0; column < std::min(grid.width(row), columns_judged); ++column)
    years += is_year(parse_plain_number(grid.cell(row, column)).value_or(0));
  return years >= 2;
}

bool could_be_header(const Grid& grid, std::size_t row) {
  const std::vector<double> numbers = numbers_in_row(grid, row);
  return are_years(numbers) || (is_rising(numbers) && (numbers[0] <= 1 || numbers[0] >= 10'000 || numbers.size() >= 4));
}

FirstRow judge_first_row(const Grid& grid, std::size_t row) {
  const std::vector<double> numbers = numbers_in_row(grid, row);
  if (row + 1 >= grid.row_count() || has_header_words(grid, row)) return FirstRow::header;
  if (numbers.empty()) {
    // Times such as 4:01:10 may be results or hours of the day.
    const bool has_times = count_numbers(grid, row) > 1 && parse_cell(grid.cell(row, 1)).kind == CellKind::duration &&
                           parse_cell(grid.cell(row + 1, 1)).kind == CellKind::duration;
    return has_times ? FirstRow::data : FirstRow::header;
  }
  const std::optional<Moment> corner = parse_moment(grid.cell(row, 0));
  if (corner && corner->is_on_calendar()) return FirstRow::data;
  const auto has_year = [](const std::vector<double>& own) { return std::ranges::any_of(own, is_year); };
  if (are_years(numbers) || (has_years(grid, row) && is_monotonic(numbers))) {
    if (is_count(numbers) || !holds_below(grid, row, has_year)) return FirstRow::header;
    return numbers.size() > 2 && is_monotonic(numbers) ? FirstRow::doubtful_header : FirstRow::data;
  }
  const bool has_corner = numbers.size() < std::min(grid.width(row), columns_judged);
  const bool are_steps = is_count(numbers) || (has_corner && numbers.size() > 2 && is_rising(numbers));
  if (!are_steps || (!has_corner && !are_whole(numbers))) return FirstRow::data;
  if (are_whole(numbers) && !holds_below(grid, row, are_whole)) return FirstRow::header;
  if (has_corner && are_round(numbers) && !are_round(numbers_in_row(grid, row + 1))) return FirstRow::header;
  // Running totals rise too.
  if (is_count(numbers) && has_corner && numbers.size() > 2 &&
      (numbers[0] <= 1 ? numbers[1] == numbers[0] + 1 : numbers.size() > 3))
    return FirstRow::header;
  return holds_below(grid, row, is_rising) && grid.row_count() > row + 2 ? FirstRow::data : FirstRow::doubtful_header;
}

}  // namespace rankscope::importing
