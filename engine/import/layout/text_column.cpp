#include "engine/import/layout/text_column.h"

#include <bit>

#include "engine/core/large_buffers.h"

namespace rankscope::importing {

std::uint32_t TextCoder::code_of(const std::string& text) {
  if (text.empty()) return no_text;
  const auto [known, is_new] = codes_.try_emplace(text, values_.size());
  if (is_new) values_.push_back(text);
  return known->second;
}

TextColumn constant_column(const std::string& text, std::size_t rows) {
  return {.values = {text}, .codes = std::vector<std::uint32_t>(rows, 0)};
}

TextColumn combine_texts(const TextColumn& first, const TextColumn& second,
                         const std::function<std::string(std::size_t)>& spell) {
  RowGroups pairs = combine(groups_of(first), groups_of(second));
  TextColumn result{.name = first.name + "," + second.name, .codes = std::move(pairs.group_of_row)};
  TextCoder coder(result);
  std::vector<std::optional<std::uint32_t>> code_of_pair(pairs.count);
  for (std::size_t row = 0; row < result.codes.size(); ++row) {
    std::optional<std::uint32_t>& code = code_of_pair[result.codes[row]];
    if (!code) code = coder.code_of(spell(row));
    result.codes[row] = *code;
  }
  return result;
}

TextColumn join_texts(const TextColumn& first, const TextColumn& second, std::string_view separator) {
  return combine_texts(first, second, [&](std::size_t row) {
    const bool has_both = first.codes[row] != no_text && second.codes[row] != no_text;
    return text_at(first, row).append(has_both ? separator : "").append(text_at(second, row));
  });
}

RowGroups groups_of(const TextColumn& column) {
  RowGroups groups{large_copy(column.codes), column.values.size()};
  for (std::uint32_t& group : groups.group_of_row) {
    if (group != no_text) continue;
    group = column.values.size();
    groups.count = column.values.size() + 1;
  }
  return groups;
}

RowGroups combine(const RowGroups& first, const RowGroups& second) {
  const RowsByCode sorted = rows_by_group(first);
  RowGroups pairs{large_vector<std::uint32_t>(first.group_of_row.size())};
  std::vector<std::uint32_t> latest_pair(second.count, no_text);
  for (std::size_t group = 0; group < first.count; ++group) {
    const std::size_t first_own_pair = pairs.count;
    for (const std::uint32_t row : sorted.of(group)) {
      std::uint32_t& pair = latest_pair[second.group_of_row[row]];
      if (pair == no_text || pair < first_own_pair) pair = pairs.count++;
      pairs.group_of_row[row] = pair;
    }
  }
  return pairs;
}

std::size_t count_pairs(const TextColumn& column, const RowGroups& groups) {
  const std::size_t texts = column.values.size() + 1;  // the last stands for the empty one
  constexpr std::size_t bits_worth_a_row = 64;
  if (texts * groups.count > bits_worth_a_row * column.codes.size()) return combine(groups_of(column), groups).count;
  std::vector<std::uint64_t> seen(texts * groups.count / 64 + 1);
  for (std::size_t row = 0; row < column.codes.size(); ++row) {
    const std::size_t pair = groups.group_of_row[row] * texts + std::min<std::size_t>(column.codes[row], texts - 1);
    seen[pair / 64] |= std::uint64_t{1} << (pair % 64);
  }
  std::size_t count = 0;
  for (const std::uint64_t bits : seen) count += std::popcount(bits);
  return count;
}

}  // namespace rankscope::importing
