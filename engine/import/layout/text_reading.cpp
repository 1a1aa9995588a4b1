#include <bit>
#include <cstring>

#include "engine/core/large_buffers.h"
#include "engine/core/parallel_scans.h"
#include "engine/import/layout/text_column.h"
#include "engine/import/parallel.h"

namespace rankscope::importing {
namespace {

// A text's two ends, which are all of it up to 16 bytes. Comparing them needs no loop and no call.
struct TextEnds {
  std::uint64_t head = 0;
  std::uint64_t tail = 0;

  TextEnds() = default;
  [[gnu::always_inline]] explicit TextEnds(std::string_view text) {
    const auto take = [&](auto word) {
      std::memcpy(&word, &text.front(), sizeof(word));
      head = word;
      std::memcpy(&word, text.data() + text.size() - sizeof(word), sizeof(word));
      tail = word;
    };
    if (text.size() >= 8) {
      take(std::uint64_t());
    } else if (text.size() >= 4) {
      take(std::uint32_t());
    } else if (!text.empty()) {
      const auto byte = [&](std::size_t at) -> std::uint64_t { return static_cast<unsigned char>(text[at]); };
      head = byte(0) | byte(text.size() / 2) << 8;
      tail = byte(text.size() - 1);
    }
  }
  bool operator==(const TextEnds&) const = default;
};

// Numbers the distinct texts from 0, by open addressing. The texts must outlive it.
class SpellingIndex {
 public:
  [[gnu::always_inline]] std::uint32_t find_or_add(std::string_view text) {
    const Spelling wanted{TextEnds(text), text};
    // Sorted files repeat a spelling or run through them in one order again and again, which saves the hashing.
    if (latest_ < spellings_.size() && spellings_[latest_].is(wanted)) return latest_;
    if (latest_ + 1 < spellings_.size() && spellings_[latest_ + 1].is(wanted)) return ++latest_;
    return latest_ = look_up(text);
  }

  std::size_t size() const { return spellings_.size(); }
  std::string_view operator[](std::size_t number) const { return spellings_[number].text; }

 private:
  struct Spelling {
    TextEnds ends;
    std::string_view text;

    bool has_middle() const { return text.size() > sizeof(TextEnds); }
    std::uint32_t hash() const {
      constexpr std::uint64_t golden_ratio = 0x9e3779b97f4a7c15;  // Fibonacci hashing
      if (has_middle()) return std::hash<std::string_view>()(text);
      const std::uint64_t mixed = (std::rotl(ends.head * golden_ratio, 32) + ends.tail) * golden_ratio;
      return (mixed ^ mixed >> 32) * golden_ratio >> 32;
    }
    [[gnu::always_inline]] bool is(const Spelling& other) const {
      return ends == other.ends && text.size() == other.text.size() && (!has_middle() || text == other.text);
    }
  };
  struct Slot {
    std::uint32_t hash = 0;
    std::uint32_t number = no_text;
  };

  [[gnu::noinline]] std::uint32_t look_up(std::string_view text) {
    const Spelling wanted{TextEnds(text), text};
    const std::uint32_t hash = wanted.hash();
    std::size_t at = hash & (slots_.size() - 1);
    for (; slots_[at].number != no_text; at = (at + 1) & (slots_.size() - 1)) {
      if (slots_[at].hash == hash && spellings_[slots_[at].number].is(wanted)) return slots_[at].number;
    }
    const auto number = static_cast<std::uint32_t>(spellings_.size());
    slots_[at] = {hash, number};
    spellings_.push_back(wanted);
    if (spellings_.size() * 2 > slots_.size()) grow();
    return number;
  }

  void grow() {
    std::vector<Slot> larger(slots_.size() * 4);
    for (const Slot& slot : slots_) {
      if (slot.number == no_text) continue;
      std::size_t at = slot.hash & (larger.size() - 1);
      while (larger[at].number != no_text) at = (at + 1) & (larger.size() - 1);
      larger[at] = slot;
    }
    slots_ = std::move(larger);
  }

  std::vector<Slot> slots_ = std::vector<Slot>(64);
  std::vector<Spelling> spellings_;
  std::size_t latest_ = 0;
};

// One thread's share of the rows of one column.
struct Stretch {
  std::vector<std::string> texts;    // by spelling: cleaned
  std::vector<std::uint32_t> codes;  // by spelling: its text's in the whole column
};

// Gives each row the number of its spelling within the stretch.
void number_spellings(const Table& table, std::span<const std::size_t> columns, std::size_t begin, std::size_t end,
                      std::span<TextColumn> results, std::span<Stretch> stretches, const Progress& progress) {
  // A block of rows stays in cache while each column takes its cells from it.
  const std::size_t block_rows = std::max<std::size_t>(16, 8192 / table.column_count());
  const CellReader cells(table);
  std::vector<SpellingIndex> indexes(columns.size());
  for (std::size_t first = begin; first < end; first += block_rows) {
    progress.throw_if_cancelled();
    for (std::size_t at = 0; at < columns.size(); ++at) {
      SpellingIndex& index = indexes[at];
      std::uint32_t* const codes = results[at].codes.data();
      for (std::size_t row = first, column = columns[at]; row < std::min(end, first + block_rows); ++row)
        codes[row] = index.find_or_add(cells.untrimmed(row, column));
    }
  }
  for (std::size_t at = 0; at < columns.size(); ++at)
    stretches[at].texts =
        mapped(indices(indexes[at].size()), [&](std::size_t number) { return clean_text(trim(indexes[at][number])); });
}

// Gives the texts their codes, in the order of their first rows.
std::vector<std::string> join_stretches(const std::vector<Stretch*>& stretches) {
  SpellingIndex index;
  std::vector<std::string*> distinct;
  for (Stretch* const stretch : stretches) {
    for (std::string& text : stretch->texts) {
      stretch->codes.push_back(text.empty() ? no_text : index.find_or_add(text));
      if (index.size() > distinct.size()) distinct.push_back(&text);
    }
  }
  return mapped(distinct, [](std::string* text) { return std::move(*text); });
}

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

std::vector<TextColumn> read_text_columns(const Table& table, std::span<const std::size_t> columns,
                                          Progress& progress) {
  const std::size_t rows = table.row_count();
  const std::size_t cells = rows * columns.size();
  std::vector<TextColumn> results(columns.size());
  run_in_parallel("Reading names", columns.size(), cells, progress, [&](std::size_t at) {
    results[at] = {.name = table.names[columns[at]], .codes = large_vector(rows, no_text)};
    if (!table.grid.is_in_memory()) return;
    const MemoryCells& own = *table.grid.in_memory[columns[at]];
    (own.holds_numbers ? read_codes_of_numbers : read_codes_of_labels)(table, own, results[at]);
  });
  if (table.grid.is_in_memory() || cells == 0) return results;

  const std::size_t length = std::max(scan_chunk, chunk_count(rows, usable_threads(rows > scan_chunk)));
  std::vector stretches(chunk_count(rows, length), std::vector<Stretch>(columns.size()));
  for_each_chunk(rows, length, [&](std::size_t begin, std::size_t end) {
    number_spellings(table, columns, begin, end, results, stretches[begin / length], progress);
  });
  run_in_parallel("Reading names", columns.size(), cells, progress, [&](std::size_t at) {
    results[at].values =
        join_stretches(mapped(indices(stretches.size()), [&](std::size_t each) { return &stretches[each][at]; }));
  });
  for (std::size_t first = 0; first < rows; first += length) {
    for (std::size_t at = 0; at < columns.size(); ++at) {
      const std::vector<std::uint32_t>& code_of = stretches[first / length][at].codes;
      if (std::ranges::equal(code_of, indices(code_of.size()))) continue;
      for_each_index(std::min(length, rows - first), [codes = &results[at].codes[first], code_of = code_of.data()](
                                                         std::size_t row) { codes[row] = code_of[codes[row]]; });
    }
  }
  return results;
}

TextColumn read_text_column(const Table& table, std::size_t column) {
  Progress unwatched;
  return std::move(read_text_columns(table, {&column, 1}, unwatched)[0]);
}

}  // namespace rankscope::importing
