#include "engine/import/formats/text/stray_quotes.h"

#include <algorithm>
#include <vector>

#include "engine/import/cells/numbers.h"
#include "engine/import/cells/text.h"

namespace rankscope::importing {
namespace {

constexpr std::size_t most_lines_judged = 200;

// The first quote that is not doubled.
std::size_t find_closing_quote(std::string_view text, std::size_t at) {
  while ((at = text.find('"', at)) != std::string_view::npos && text.substr(at).starts_with("\"\"")) at += 2;
  return at;
}

std::string_view first_line_of(std::string_view text) {
  return {text.begin(), std::ranges::find_if(text, [](char byte) { return byte == '\n' || byte == '\r'; })};
}

// Quotes that open and close a whole cell of the line keep their meaning, except in its first cell if that is the one
// in question.
std::vector<std::string_view> split_line_leniently(std::string_view line, char delimiter, bool starts_plain) {
  std::vector<std::string_view> cells;
  for (std::size_t begin = 0, end = 0; begin <= line.size(); begin = end + 1) {
    const bool may_be_quoted = line.substr(begin).starts_with('"') && (begin > 0 || !starts_plain);
    const std::size_t close = may_be_quoted ? find_closing_quote(line, begin + 1) : std::string_view::npos;
    const bool is_quoted = close < line.size() && (close + 1 == line.size() || line[close + 1] == delimiter);
    end = std::min(line.find(delimiter, is_quoted ? close : begin), line.size());
    cells.push_back(line.substr(begin, end - begin));
  }
  return cells;
}

// The lines that the quote would swallow, read as rows.
struct PlainRows {
  std::size_t count = 0;
  std::size_t fitting = 0;  // of the usual width
  std::size_t too_wide = 0;
  std::size_t width = 0;
  bool has_column_of_numbers = false;
};

PlainRows read_plain_rows(const OpenQuote& quote, std::size_t close) {
  PlainRows rows{.width = quote.usual_width};
  std::vector<std::size_t> numbers_in_column;
  for (std::size_t at = 0; at < quote.rest.size() && at <= close && rows.count < most_lines_judged;) {
    const std::string_view line = first_line_of(quote.rest.substr(at));
    const bool is_first = at == 0;
    at += line.size() + 1;
    if (!is_first && trim(line).empty()) continue;
    const std::vector<std::string_view> cells = split_line_leniently(line, quote.delimiter, is_first);
    const std::size_t first_column = is_first ? quote.column : 0;
    const std::size_t width = first_column + cells.size();
    if (rows.width < 2) rows.width = width;
    ++rows.count;
    rows.fitting += width == rows.width;
    rows.too_wide += width > rows.width;
    numbers_in_column.resize(std::max(numbers_in_column.size(), width));
    for (std::size_t index = is_first ? 1 : 0; index < cells.size(); ++index) {
      const CellKind kind = parse_cell(trim(cells[index])).kind;
      numbers_in_column[first_column + index] +=
          kind != CellKind::word && kind != CellKind::missing && kind != CellKind::annotated;
    }
  }
  // The cells before the quote are no longer at hand, so the first row abstains there.
  for (std::size_t column = 0; column < numbers_in_column.size(); ++column) {
    const std::size_t needed = column < quote.column && quote.delimiter == '\t' ? rows.count / 2 : rows.count / 2 + 1;
    rows.has_column_of_numbers |= numbers_in_column[column] >= std::max<std::size_t>(needed, 1);
  }
  return rows;
}

// For a header, which has no rows above it to compare with. 0 if that line is not a whole row.
std::size_t width_of_line_below(const OpenQuote& quote, std::size_t close) {
  std::string_view below = quote.rest.substr(close);
  below.remove_prefix(first_line_of(below).size());
  below = first_line_of(below.substr(std::min(below.find_first_not_of("\r\n"), below.size())));
  return std::ranges::count(below, '"') % 2 == 1 ? 0 : split_line_leniently(below, quote.delimiter, false).size();
}

bool cell_ends_with_quote(const OpenQuote& quote, std::size_t close) {
  const std::string_view after = first_line_of(quote.rest.substr(close + 1));
  return trim(after.substr(0, after.find(quote.delimiter))).empty();
}

// Whether the quoted cell would lie in a row of the usual width.
bool quoted_row_fits(const OpenQuote& quote, std::size_t close, std::size_t width) {
  const std::string_view after = first_line_of(quote.rest.substr(close + 1));
  const std::vector<std::string_view> cells = split_line_leniently(after, quote.delimiter, true);
  const bool goes_on = std::ranges::count(after, '"') % 2 == 1;  // in another cell with a line break
  return goes_on ? quote.column + cells.size() <= width : quote.column + cells.size() == width;
}

// Programs that write commas quote their cells, so among commas this is a file that was cut short. So it is elsewhere,
// unless whole rows follow.
QuoteReading judge_unclosed_quote(const OpenQuote& quote) {
  if (quote.delimiter == ',') return {};
  const PlainRows rows = read_plain_rows(quote, quote.rest.size());
  const bool is_alone = rows.count == 1;
  const bool is_whole_row = quote.rest.ends_with("\n\n") && quote.column + 1 < rows.width;
  const bool is_plain =
      rows.width > 1 && rows.fitting == rows.count && rows.has_column_of_numbers && (!is_alone || is_whole_row);
  return {is_plain, is_plain};
}

}  // namespace

QuoteReading judge_quote(OpenQuote quote) {
  const std::size_t close = find_closing_quote(quote.rest, 0);
  if (close == std::string_view::npos) return judge_unclosed_quote(quote);
  const std::string_view inside = quote.rest.substr(0, close);
  if (inside.find(quote.delimiter) == std::string_view::npos) return {};

  const bool is_well_closed = cell_ends_with_quote(quote, close);
  if (quote.usual_width < 2) quote.usual_width = width_of_line_below(quote, close);
  if (quote.usual_width < 2 && is_well_closed) return {};
  const PlainRows rows = read_plain_rows(quote, close);
  const bool all_fit = rows.fitting == rows.count;
  const bool most_fit =
      rows.has_column_of_numbers && (rows.fitting * 5 >= rows.count * 4 || (rows.too_wide == 0 && rows.fitting > 0));
  if (rows.width < 2 || (!all_fit && !most_fit)) return {};
  if (!is_well_closed || !quoted_row_fits(quote, close, rows.width)) {
    // In a file of ragged rows, a line or two of prose may fit by chance.
    if (is_well_closed && !rows.has_column_of_numbers && rows.count <= 2 && quote.delimiter != '\t')
      return {false, true};
    return {true, !all_fit || !rows.has_column_of_numbers};
  }

  // Both readings fit. Text seldom has tabs, or line after line of numbers between as many delimiters as a row has.
  if (quote.delimiter == '\t' && rows.count > 1) return {true, true};
  if (!rows.has_column_of_numbers || (!all_fit && rows.fitting * 5 < rows.count * 4)) return {};
  return {rows.count > 2 || is_digit(inside.back()), true};
}

}  // namespace rankscope::importing
