#pragma once

#include <span>
#include <string>
#include <unordered_map>
#include <utility>

#include "engine/core/rows_by_code.h"
#include "engine/data/dataset.h"
#include "engine/import/layout/table.h"

namespace rankscope::importing {

// Distinct texts, in the order of their first rows, and a code for each row.
using TextColumn = Attribute;
inline constexpr std::uint32_t no_text = Attribute::missing;

// Gives equal texts equal codes, and the empty text no_text.
class TextCoder {
 public:
  // The column must have no values yet.
  explicit TextCoder(TextColumn& column) : values_(column.values) {}
  std::uint32_t code_of(const std::string& text);

 private:
  std::vector<std::string>& values_;
  std::unordered_map<std::string, std::uint32_t> codes_;
};

// A row for each element, with the text that `text_of` gives it.
template <typename Range, typename TextOf = std::identity>
TextColumn coded_column(const Range& range, TextOf text_of = {}) {
  TextColumn column;
  TextCoder coder(column);
  column.codes = mapped(range, [&](const auto& element) { return coder.code_of(std::invoke(text_of, element)); });
  return column;
}

inline std::string text_at(const TextColumn& column, std::size_t row) {
  return column.codes[row] == no_text ? "" : column.values[column.codes[row]];
}

std::vector<TextColumn> read_text_columns(const Table& table, std::span<const std::size_t> columns, Progress& progress);
TextColumn read_text_column(const Table& table, std::size_t column);
TextColumn constant_column(const std::string& text, std::size_t rows);

// Row by row, the text that `spell(row)` makes of the two. It is asked once for each distinct pair.
TextColumn combine_texts(const TextColumn& first, const TextColumn& second,
                         const std::function<std::string(std::size_t)>& spell);
// Row by row, the two texts with the separator between them.
TextColumn join_texts(const TextColumn& first, const TextColumn& second, std::string_view separator = " ");

// Gives each text a new one. Those that become equal share a code.
template <typename Rename>
void recode(TextColumn& column, Rename rename) {
  TextColumn renamed = coded_column(column.values, rename);
  column.values = std::move(renamed.values);
  for (std::uint32_t& code : column.codes) code = code == no_text ? no_text : renamed.codes[code];
}

// Rows numbered so that equal cells, or equal tuples of cells, have equal numbers. Empty cells equal each other.
struct RowGroups {
  std::vector<std::uint32_t> group_of_row;
  std::size_t count = 0;
};

RowGroups groups_of(const TextColumn& column);
RowGroups combine(const RowGroups& first, const RowGroups& second);
// combine(groups_of(column), groups).count, but faster.
std::size_t count_pairs(const TextColumn& column, const RowGroups& groups);

inline RowsByCode rows_by_group(const RowGroups& groups) { return {groups.group_of_row, groups.count}; }

}  // namespace rankscope::importing
