#include "engine/import/layout/text_column.h"

#include <bit>
#include <numeric>

#include "engine/core/large_buffers.h"

namespace rankscope::importing {
namespace {

// Open addressing over copies of the spellings, which stay in cache while the file streams past.
class SpellingIndex {
 public:
  // The spelling's number; new ones count up from 0.
  std::uint32_t find_or_add(std::string_view text) {
    // Sorted files repeat a spelling or run through them in one order again and again, which saves the hashing.
    if (latest_ + 1 < begin_.size() && has_spelling(latest_, text)) return latest_;
    if (latest_ + 2 < begin_.size() && has_spelling(latest_ + 1, text)) return ++latest_;
    return latest_ = look_up(text);
  }

 private:
  std::uint32_t look_up(std::string_view text) {
    const auto hash = static_cast<std::uint32_t>(std::hash<std::string_view>()(text));
    std::size_t at = hash & (slots_.size() - 1);
    for (; slots_[at].number != no_text; at = (at + 1) & (slots_.size() - 1)) {
      if (slots_[at].hash == hash && has_spelling(slots_[at].number, text)) return slots_[at].number;
    }
    const auto number = static_cast<std::uint32_t>(begin_.size() - 1);
    slots_[at] = {hash, number};
    text_ += text;
    begin_.push_back(text_.size());
    if (begin_.size() * 2 > slots_.size()) grow();
    return number;
  }

  struct Slot {
    std::uint32_t hash = 0;
    std::uint32_t number = no_text;
  };

  // Neighbours in a sorted file tend to differ at the end, so the last byte spares most comparisons.
  bool has_spelling(std::uint32_t number, std::string_view text) const {
    const std::string_view known(text_.data() + begin_[number], begin_[number + 1] - begin_[number]);
    return known.size() == text.size() && (text.empty() || (known.back() == text.back() && known == text));
  }

  void grow() {
    std::vector<Slot> larger(slots_.size() * 2);
    for (const Slot& slot : slots_) {
      if (slot.number == no_text) continue;
      std::size_t at = slot.hash & (larger.size() - 1);
      while (larger[at].number != no_text) at = (at + 1) & (larger.size() - 1);
      larger[at] = slot;
    }
    slots_ = std::move(larger);
  }

  std::vector<Slot> slots_ = std::vector<Slot>(64);
  std::string text_;
  std::vector<std::uint32_t> begin_ = {0};
  std::uint32_t latest_ = 0;
};

// These two spell each distinct number or label once.

void read_codes_of_numbers(const Table& table, const MemoryCells& cells, TextColumn& result) {
  TextCoder coder(result);
  std::unordered_map<double, std::uint32_t> code_of_number;
  // Steps are few and come round again, so most rows are settled here, without the map's slower hash.
  constexpr int recent_bits = 12;
  std::vector<std::pair<double, std::uint32_t>> recent(1 << recent_bits, {hole, no_text});
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    const double number = cells.numbers[table.row_in_memory(row)];
    if (std::isnan(number)) continue;
    constexpr std::uint64_t golden_ratio = 0x9e3779b97f4a7c15;  // Fibonacci hashing
    auto& slot = recent[std::bit_cast<std::uint64_t>(number) * golden_ratio >> (64 - recent_bits)];
    if (slot.first != number) {
      const auto [known, is_new] = code_of_number.try_emplace(number);
      if (is_new) known->second = coder.code_of(cells.spell(number));
      slot = *known;
    }
    result.codes[row] = slot.second;
  }
}

void read_codes_of_labels(const Table& table, const MemoryCells& cells, TextColumn& result) {
  TextCoder coder(result);
  std::vector<std::uint32_t> code_of_label(cells.labels.size(), no_text);
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    const std::int32_t label = cells.codes[table.row_in_memory(row)];
    if (label < 0) continue;
    if (code_of_label[label] == no_text) code_of_label[label] = coder.code_of(cells.labels[label]);
    result.codes[row] = code_of_label[label];
  }
}

}  // namespace

std::uint32_t TextCoder::code_of(const std::string& text) {
  if (text.empty()) return no_text;
  const auto [known, is_new] = codes_.try_emplace(text, values_.size());
  if (is_new) values_.push_back(text);
  return known->second;
}

TextColumn read_text_column(const Table& table, std::size_t column) {
  TextColumn result{.name = table.names[column]};
  result.codes = large_vector(table.row_count(), no_text);
  if (table.grid.is_in_memory()) {
    const MemoryCells& cells = *table.grid.in_memory[column];
    (cells.holds_numbers ? read_codes_of_numbers : read_codes_of_labels)(table, cells, result);
    return result;
  }
  TextCoder coder(result);
  SpellingIndex spellings;
  std::vector<std::uint32_t> code_of_spelling;  // so that each spelling is cleaned once
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    const std::string_view cell = table.cell(row, column);
    const std::uint32_t spelling = spellings.find_or_add(cell);
    if (spelling == code_of_spelling.size()) code_of_spelling.push_back(coder.code_of(clean_text(cell)));
    result.codes[row] = code_of_spelling[spelling];
  }
  return result;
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
  const RowsByCode sorted(first);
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

RowsByCode::RowsByCode(std::span<const std::uint32_t> codes, std::size_t code_count) : begin(code_count + 1) {
  for (const std::uint32_t code : codes) {
    if (code != no_text) ++begin[code + 1];
  }
  std::partial_sum(begin.begin(), begin.end(), begin.begin());
  rows = large_vector<std::uint32_t>(begin.back());
  std::vector<std::uint32_t> next = begin;
  for (std::uint32_t row = 0; row < codes.size(); ++row) {
    if (codes[row] != no_text) rows[next[codes[row]]++] = row;
  }
}

}  // namespace rankscope::importing
