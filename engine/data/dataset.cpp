#include "engine/data/dataset.h"

#include <cassert>

#include "engine/core/large_buffers.h"
#include "engine/core/parallel_scans.h"
#include "engine/core/ranges.h"
#include "engine/core/rows_by_code.h"

namespace rankscope {

void Dataset::index_entries() {
  assert(item_begin.size() == item_names.size() + 1 && item_begin.back() == entry_count());
  entry_item = large_vector<ItemIndex>(entry_count());
  for_each_chunk(item_count(), 1 + scan_chunk * item_count() / (entry_count() + std::size_t{1}),
                 [&](ItemIndex begin, ItemIndex end) {
                   for (ItemIndex item = begin; item < end; ++item)
                     std::fill(entry_item.begin() + item_begin[item], entry_item.begin() + item_begin[item + 1], item);
                 });
  RowsByCode by_step(entry_step, steps.size());
  step_begin = std::move(by_step.begin);
  entries_by_step = std::move(by_step.rows);
}

std::span<const EntryIndex> Dataset::entries_at(StepIndex step) const {
  return std::span(entries_by_step).subspan(step_begin[step], step_begin[step + 1] - step_begin[step]);
}

std::optional<EntryIndex> Dataset::find_entry(ItemIndex item, StepIndex step) const {
  const auto end = entry_step.begin() + item_begin[item + 1];
  const auto found = std::lower_bound(entry_step.begin() + item_begin[item], end, step);
  if (found == end || *found != step) return std::nullopt;
  return static_cast<EntryIndex>(found - entry_step.begin());
}

std::vector<std::string> Dataset::step_labels() const { return mapped(steps, &Step::label); }
std::vector<std::string> Dataset::metric_names() const { return mapped(metrics, &Metric::name); }
std::vector<std::string> Dataset::attribute_names() const { return mapped(attributes, &Attribute::name); }

std::vector<std::uint32_t> Dataset::measures() const {
  const bool has_none = std::ranges::all_of(metrics, &Metric::holds_errors);
  return filtered(index_list(metrics.size()),
                  [&](std::uint32_t metric) { return has_none || !metrics[metric].holds_errors; });
}

std::vector<ItemIndex> all_items(const Dataset& dataset) { return index_list(dataset.item_count()); }

}  // namespace rankscope
