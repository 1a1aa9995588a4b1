#pragma once

#include <ranges>

#include "engine/core/large_buffers.h"
#include "engine/core/parallel_scans.h"
#include "engine/import/records/records.h"

namespace rankscope::importing {

inline std::uint32_t series_of(const Records& records, std::size_t record) {
  return records.series.codes.empty() ? 0 : records.series.codes[record];
}

// The records of each entry, by series and then in file order.
struct EntryRecords {
  std::size_t count = 0;
  std::vector<std::uint32_t> rows;   // empty if entry i is record i, as in a file that is sorted by item and step
  std::vector<std::uint32_t> begin;  // by entry, and then the end. Empty if each has one record

  // The usual case. It allows loops so tight that many scattered loads are under way at once.
  bool is_one_to_one() const { return begin.empty(); }
  std::size_t size() const { return count; }
  auto of(std::size_t entry) const {
    const auto places = is_one_to_one() ? indices(entry, entry + 1) : indices(begin[entry], begin[entry + 1]);
    return places | std::views::transform(
                        [this](std::size_t place) -> std::uint32_t { return rows.empty() ? place : rows[place]; });
  }

  // From a value for each record to one for each entry, if they are one to one.
  template <typename Value>
  std::vector<Value> in_order(std::vector<Value> values) const {
    if (rows.empty()) return values;
    std::vector<Value> ordered = large_vector<Value>(count);
    for_each_index(count, [to = ordered.data(), from = values.data(), record = rows.data()](std::size_t entry) {
      to[entry] = from[record[entry]];
    });
    return ordered;
  }
};

// Each of these fills the dataset's items and `entry_step`, unless it returns nothing.

// Only if each record has a later item or step than the one before. It takes the records' names and steps.
std::optional<EntryRecords> entries_as_they_stand(Records& records, Dataset& dataset);
// Nothing if there are repeated rows, unless `are_settled`.
std::optional<EntryRecords> sort_into_entries(const Records& records, bool are_settled, Dataset& dataset,
                                              const Context& context);

}  // namespace rankscope::importing
