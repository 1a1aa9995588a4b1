#include "engine/import/formats/workbooks/sheet_writer.h"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

namespace rankscope::importing {

std::string cell_reference(std::size_t column, std::size_t line) {
  std::string letters;
  for (std::size_t rest = column + 1; rest > 0; rest = (rest - 1) / 26)
    letters.insert(letters.begin(), static_cast<char>('A' + (rest - 1) % 26));
  return fmt::format("{}{}", letters, line);
}

void SheetWriter::Tally::add(std::size_t column, std::size_t line) {
  if (cells++ == 0) first = cell_reference(column, line);
}

void SheetWriter::spend_on_repeats(std::size_t bytes) {
  check_limit(repeated_bytes_ += bytes, context_.limits.free_unpacked_bytes, file_, "bytes of repeated cells");
}

void SheetWriter::hide_columns(std::size_t first, std::size_t last) {
  if (first > last) return;
  for (auto after = hidden_columns_.upper_bound(last);
       after != hidden_columns_.begin() && std::prev(after)->second >= first;) {
    const auto overlapping = std::prev(after);
    first = std::min(first, overlapping->first);
    last = std::max(last, overlapping->second);
    hidden_columns_.erase(overlapping);
  }
  hidden_columns_[first] = last;
}

void SheetWriter::merge_down(std::size_t column, std::size_t first_line, std::size_t last_line) {
  if (last_line > first_line)
    merges_by_first_line_.emplace(first_line, Merge{.column = column, .last_line = last_line});
}

void SheetWriter::begin_row(std::size_t line, bool is_hidden) {
  line_ = line;
  is_row_hidden_ = is_hidden;
  cells_.clear();
}

void SheetWriter::put(std::size_t column, std::string text) {
  if (!trim(text).empty()) cells_.push_back({column, std::move(text)});
}

void SheetWriter::end_row() {
  if (!cells_.empty()) {
    order_cells();
    tally_hidden_cells();
    continue_merges();
    start_merges();
    for (const Cell& cell : cells_) writer_.put(cell.column, cell.text);
  }
  writer_.end_row(line_);
}

void SheetWriter::order_cells() {
  if (std::ranges::adjacent_find(cells_, std::greater_equal(), &Cell::column) == cells_.end()) return;
  std::ranges::reverse(cells_);
  std::ranges::stable_sort(cells_, {}, &Cell::column);
  cells_.erase(std::ranges::unique(cells_, {}, &Cell::column).begin(), cells_.end());
}

void SheetWriter::tally_hidden_cells() {
  if (!is_row_hidden_ && hidden_columns_.empty()) return;
  for (const Cell& cell : cells_) {
    if (is_row_hidden_) in_hidden_rows_.add(cell.column, line_);
    const auto after = hidden_columns_.upper_bound(cell.column);
    if (after != hidden_columns_.begin() && std::prev(after)->second >= cell.column)
      in_hidden_columns_.add(cell.column, line_);
  }
}

// A cell may keep an old value under a merged one. What the sheet shows is the merged one's.
void SheetWriter::continue_merges() {
  std::erase_if(open_merges_, [&](const Merge& merge) { return merge.last_line < line_; });
  for (const Merge& merge : open_merges_) {
    spend_on_repeats(merge.text.size() + sizeof(std::uint32_t));
    cells_.push_back({merge.column, merge.text});
  }
  order_cells();
}

void SheetWriter::start_merges() {
  const auto [begin, end] = merges_by_first_line_.equal_range(line_);
  for (auto found = begin; found != end; ++found) {
    const Merge& merge = found->second;
    const auto cell = std::ranges::lower_bound(cells_, merge.column, {}, &Cell::column);
    if (cell == cells_.end() || cell->column != merge.column) continue;
    spend_on_repeats(cell->text.size());
    open_merges_.push_back({merge.column, merge.last_line, cell->text});
  }
  merges_by_first_line_.erase(begin, end);
}

void SheetWriter::give_warnings(std::string_view sheet) {
  const auto warn = [&](const Tally& tally, std::string_view finding, std::string_view advice) {
    if (tally.cells == 0) return;
    writer_.warn(fmt::format("{}, sheet \"{}\": {} ({}, starting at {}). {}", file_, excerpt(sheet), finding,
                             counted(tally.cells, "cell"), tally.first, advice));
  };
  warn(uncalculated_, "formulas that were never calculated are read as holes",
       "Open and save the file in a spreadsheet program, and let it recalculate.");
  warn(in_hidden_rows_, "hidden rows are read like the others",
       "To leave them out, delete them, or use --exclude or --rows.");
  warn(in_hidden_columns_, "hidden columns are read like the others",
       "To leave them out, delete them, or choose others with --metrics.");
}

}  // namespace rankscope::importing
