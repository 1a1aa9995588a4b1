#include "engine/data/dataset.h"

#include <cassert>
#include <numeric>

#include "engine/core/ranges.h"

namespace rankscope {

void Dataset::index_entries() {
  assert(item_begin.size() == item_names.size() + 1 && item_begin.back() == entry_count());
  entry_item.resize(entry_count());
  for (ItemIndex item = 0; item < item_count(); ++item) {
    std::fill(entry_item.begin() + item_begin[item], entry_item.begin() + item_begin[item + 1], item);
  }

  step_begin.assign(steps.size() + 1, 0);
  for (const StepIndex step : entry_step) ++step_begin[step + 1];
  std::partial_sum(step_begin.begin(), step_begin.end(), step_begin.begin());
  std::vector<EntryIndex> next = step_begin;
  entries_by_step.resize(entry_count());
  for (EntryIndex entry = 0; entry < entry_count(); ++entry) entries_by_step[next[entry_step[entry]]++] = entry;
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
