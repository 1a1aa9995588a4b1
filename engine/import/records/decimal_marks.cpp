#include <algorithm>

#include <fmt/format.h>

#include "engine/import/cells/numbers.h"
#include "engine/import/records/records.h"

namespace rankscope::importing {
namespace {

struct DecimalClues {
  std::size_t points = 0;
  std::size_t commas = 0;
  // The first cell such as 1.234, and the first such as 1,234, quoted for a message.
  std::optional<std::string> unclear_point;
  std::optional<std::string> unclear_comma;

  bool is_settled() const { return points != commas; }
  char mark() const { return commas > points ? ',' : '.'; }
};

// Reads until the clues are plenty, which in most files takes a few rows.
std::vector<DecimalClues> gather_clues(const Table& table, const std::vector<MetricColumns>& metrics,
                                       const Progress& progress) {
  constexpr std::size_t plenty = 20;
  std::vector<DecimalClues> all(metrics.size());
  for (std::size_t row = 0, open = all.size(); row < table.row_count() && open > 0; ++row) {
    progress.throw_if_cancelled();
    for (std::size_t index = 0; index < all.size(); ++index) {
      DecimalClues& clues = all[index];
      if (clues.points + clues.commas >= plenty) continue;
      for (const std::size_t column : metrics[index].by_slot) {
        if (table.grid.numbers_in(column) != nullptr) continue;
        const std::string_view text = table.cell(row, column);
        const auto mark =
            std::ranges::find_if(text, [](char character) { return character == '.' || character == ','; });
        if (mark == text.end()) continue;
        // Nothing new comes from one more short cell with three digits after its only mark.
        const bool is_known = (*mark == '.' ? clues.unclear_point : clues.unclear_comma).has_value();
        if (is_known && text.end() - mark == 4 && text.size() <= 7 && text[0] > '0' && text[0] <= '9') continue;
        const DecimalClue clue = parse_cell(text).clue;
        clues.points += clue == DecimalClue::point;
        clues.commas += clue == DecimalClue::comma;
        if (clue == DecimalClue::unclear_point && !clues.unclear_point)
          clues.unclear_point = table.quote_cell(row, column);
        if (clue == DecimalClue::unclear_comma && !clues.unclear_comma)
          clues.unclear_comma = table.quote_cell(row, column);
      }
      open -= clues.points + clues.commas >= plenty;
    }
  }
  return all;
}

// No cell settles it. Semicolons are used where the comma is the decimal mark.
char guess_decimal_mark(const Table& table, const std::string& metric, const DecimalClues& clues, bool has_commas,
                        std::vector<CellDoubt>& doubts, const Context& context) {
  const bool has_semicolons = table.grid.delimiter == ';';
  if (clues.unclear_point && (has_semicolons || has_commas)) {
    doubts.push_back({metric,
                      CellDoubt::Cause::separator,
                      {*clues.unclear_point + " may have a decimal point or a thousands separator.",
                       {{"The point is decimal", context.with(&ImportOptions::decimal, '.')},
                        {"The point separates thousands", context.with(&ImportOptions::decimal, ',')}}}});
  } else if (clues.unclear_comma) {
    doubts.push_back(
        {metric,
         CellDoubt::Cause::separator,
         {fmt::format("{} is read with a {}. If that is wrong, use --decimal {}", *clues.unclear_comma,
                      has_semicolons ? "decimal comma" : "thousands separator", has_semicolons ? '.' : ',')}});
  }
  return has_semicolons && has_commas ? ',' : '.';
}

}  // namespace

std::vector<char> choose_decimal_marks(const Table& table, const std::vector<MetricColumns>& metrics,
                                       std::vector<CellDoubt>& doubts, const Context& context) {
  std::vector<char> marks(metrics.size(), context.options.decimal.value_or('.'));
  if (marks[0] != '.' && marks[0] != ',') refuse("--decimal must be a point or a comma.");
  const bool is_plain_csv = table.grid.delimiter == ',' && !table.grid.may_quote_delimiter;
  const auto is_typed = [&](const MetricColumns& metric) {
    return std::ranges::all_of(metric.by_slot, [&](std::size_t column) { return table.grid.numbers_in(column); });
  };
  if (std::ranges::all_of(metrics, is_typed)) return marks;
  if (!context.options.decimal && !is_plain_csv) {
    const std::vector<DecimalClues> by_metric = gather_clues(table, metrics, context.progress);
    DecimalClues whole;
    for (const DecimalClues& clues : by_metric) {
      whole.points += clues.points;
      whole.commas += clues.commas;
      if (!clues.is_settled() && !whole.unclear_comma) whole.unclear_comma = clues.unclear_comma;
    }
    for (std::size_t index = 0; index < marks.size(); ++index) {
      const DecimalClues& clues = by_metric[index].is_settled() || !whole.is_settled() ? by_metric[index] : whole;
      marks[index] = clues.is_settled() ? clues.mark()
                                        : guess_decimal_mark(table, metrics[index].name, clues,
                                                             whole.unclear_comma.has_value(), doubts, context);
    }
  }
  for (const char mark : marks) context.decide("decimal mark", mark == ',' ? "comma" : "point");
  return marks;
}

}  // namespace rankscope::importing
