#pragma once

#include <span>
#include <string>
#include <unordered_map>
#include <utility>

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

TextColumn read_text_column(const Table& table, std::size_t column);
TextColumn constant_column(const std::string& text, std::size_t rows);

// Row by row, the two texts with the separator between them.
TextColumn join_texts(const TextColumn& first, const TextColumn& second, std::string_view separator = " ");

// Gives each text a new one. Those that become equal share a code.
template <typename Rename>
void recode(TextColumn& column, Rename rename) {
  const std::vector<std::string> before = std::exchange(column.values, {});
  TextCoder coder(column);
  std::vector<std::uint32_t> new_codes(before.size());
  for (std::size_t code = 0; code < before.size(); ++code) new_codes[code] = coder.code_of(rename(before[code]));
  for (std::uint32_t& code : column.codes) code = code == no_text ? no_text : new_codes[code];
}

// Rows numbered so that equal cells, or equal tuples of cells, have equal numbers. Empty cells equal each other.
struct RowGroups {
  std::vector<std::uint32_t> group_of_row;
  std::size_t count = 0;
};

inline RowGroups one_group(std::size_t rows) { return {std::vector<std::uint32_t>(rows), 1}; }
RowGroups groups_of(const TextColumn& column);
RowGroups combine(const RowGroups& first, const RowGroups& second);
// combine(groups_of(column), groups).count, but faster.
std::size_t count_pairs(const TextColumn& column, const RowGroups& groups);

// Rows sorted by a code, in linear time: code c owns rows[begin[c], begin[c + 1]). Rows without a code are left out.
struct RowsByCode {
  std::vector<std::uint32_t> begin;
  std::vector<std::uint32_t> rows;

  RowsByCode(std::span<const std::uint32_t> codes, std::size_t code_count);
  std::span<std::uint32_t> of(std::size_t code) { return {rows.data() + begin[code], rows.data() + begin[code + 1]}; }
};

}  // namespace rankscope::importing
