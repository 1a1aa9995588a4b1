#include "engine/import/records/entries.h"

#include <numeric>

namespace rankscope::importing {

std::optional<EntryRecords> entries_as_they_stand(Records& records, Dataset& dataset) {
  const std::vector<std::uint32_t>& items = records.item.codes;
  const auto is_out_of_order = [item = items.data(), step = records.step.codes.data()](std::size_t at) {
    return (item[at] > item[at + 1]) | ((item[at] == item[at + 1]) & (step[at] >= step[at + 1]));
  };
  if (items.empty() || !records.band_ends.empty() || count_indices(items.size() - 1, is_out_of_order) > 0)
    return std::nullopt;
  for (auto first = items.begin(); first != items.end();) {
    dataset.item_names.push_back(std::move(records.item.values[*first]));
    dataset.item_begin.push_back(first - items.begin());
    first = std::find_if(first, items.end(), [own = *first](std::uint32_t item) { return item != own; });
  }
  dataset.item_begin.push_back(items.size());
  dataset.entry_step = std::move(records.step.codes);
  return EntryRecords{items.size()};
}

std::optional<EntryRecords> sort_into_entries(const Records& records, bool are_settled, Dataset& dataset,
                                              const Context& context) {
  RowsByCode by_item(records.item.codes, records.item.values.size());
  const std::vector<std::uint32_t>& step_of = records.step.codes;
  const auto place = [&](std::uint32_t record) { return std::pair(step_of[record], series_of(records, record)); };
  const std::size_t items_per_chunk = 1 + scan_chunk * by_item.size() / (by_item.rows.size() + 1);
  std::vector<std::uint32_t> first_entry(by_item.size() + 1);
  std::atomic<bool> has_repeats = false;
  for_each_chunk(by_item.size(), items_per_chunk, [&](std::size_t begin, std::size_t end) {
    context.progress.throw_if_cancelled();
    for (std::size_t item = begin; item < end; ++item) {
      const std::span<std::uint32_t> own = by_item.of(item);
      if (!std::ranges::is_sorted(own, {}, place)) std::ranges::stable_sort(own, {}, place);
      std::size_t count = own.size();
      for (std::size_t at = 1; at < own.size(); ++at) {
        if (step_of[own[at]] != step_of[own[at - 1]]) continue;
        --count;
        if (place(own[at]) == place(own[at - 1])) has_repeats = true;
      }
      first_entry[item + 1] = count;
    }
  });
  if (has_repeats && !are_settled) return std::nullopt;
  std::partial_sum(first_entry.begin(), first_entry.end(), first_entry.begin());
  for (std::size_t item = 0; item < by_item.size(); ++item) {
    if (by_item.of(item).empty()) continue;
    dataset.item_names.push_back(records.item.values[item]);
    dataset.item_begin.push_back(first_entry[item]);
  }
  dataset.item_begin.push_back(first_entry.back());

  EntryRecords entries{first_entry.back()};
  if (entries.count < by_item.rows.size())
    entries.begin = large_vector<std::uint32_t>(entries.count + 1, by_item.rows.size());
  dataset.entry_step = large_vector<StepIndex>(entries.count);
  for_each_chunk(by_item.size(), items_per_chunk, [&](std::size_t begin, std::size_t end) {
    for (std::size_t item = begin, entry = first_entry[begin]; item < end; ++item) {
      const std::span<const std::uint32_t> own = by_item.of(item);
      for (std::size_t at = 0; at < own.size(); ++at) {
        if (at > 0 && step_of[own[at]] == step_of[own[at - 1]]) continue;
        if (!entries.is_one_to_one()) entries.begin[entry] = by_item.begin[item] + at;
        dataset.entry_step[entry++] = step_of[own[at]];
      }
    }
  });
  entries.rows = std::move(by_item.rows);
  return entries;
}

}  // namespace rankscope::importing
