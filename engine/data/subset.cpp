#include "engine/data/subset.h"

#include <algorithm>

#include "engine/core/ranges.h"

namespace rankscope {
namespace {

// As picked(), but empty if `all` is.
template <typename Value>
std::vector<Value> picked_from(const std::vector<Value>& all, std::span<const std::uint32_t> places) {
  return all.empty() ? std::vector<Value>() : picked(all, places);
}

// As Withheld::order_keys. Given ranks tell no more than their order does, and ranking needs them as they are.
std::vector<double> order_keys_of(const Dataset& dataset, std::uint32_t metric) {
  if (!dataset.withheld.empty()) return dataset.withheld.order_keys[metric];
  std::vector<double> keys = dataset.metrics[metric].values;
  std::vector<double> sorted;
  for (StepIndex step = 0; step < dataset.step_count() && !dataset.metrics[metric].holds_ranks; ++step) {
    sorted = picked_from(keys, dataset.entries_at(step));
    std::erase_if(sorted, is_hole);
    std::ranges::sort(sorted);
    for (const EntryIndex entry : dataset.entries_at(step)) {
      if (!is_hole(keys[entry])) keys[entry] = 1 + std::ranges::lower_bound(sorted, keys[entry]) - sorted.begin();
    }
  }
  return keys;
}

// `rows` starts as the entries that are kept.
Withheld withhold_others(const Dataset& dataset, const DataPart& part, std::vector<std::uint32_t> rows) {
  Withheld withheld{.step_begin = {0}};
  for (const std::uint32_t metric : part.metrics) withheld.order_keys.push_back(order_keys_of(dataset, metric));
  const auto is_before = [&](std::uint32_t a, std::uint32_t b) {
    const auto key_of = [](std::uint32_t row) {
      return [row](const std::vector<double>& keys) { return is_hole(keys[row]) ? 0 : keys[row]; };
    };
    return std::ranges::lexicographical_compare(withheld.order_keys, withheld.order_keys, {}, key_of(a), key_of(b));
  };
  const std::size_t kept = rows.size();
  for (StepIndex step = 0; step < dataset.step_count(); ++step) {
    const auto first = std::ssize(rows);
    for (const EntryIndex entry : dataset.entries_at(step)) {
      const bool has_key =
          std::ranges::any_of(withheld.order_keys, [&](const auto& keys) { return !is_hole(keys[entry]); });
      if (has_key && !std::ranges::binary_search(part.items, dataset.entry_item[entry])) rows.push_back(entry);
    }
    for (std::size_t row = 0; row < dataset.withheld.count_at(step); ++row)
      rows.push_back(dataset.entry_count() + dataset.withheld.step_begin[step] + row);
    // In the items' order, a row could be followed from step to step.
    std::sort(rows.begin() + first, rows.end(), is_before);
    withheld.step_begin.push_back(rows.size() - kept);
  }
  for (std::vector<double>& keys : withheld.order_keys) keys = picked_from(keys, rows);
  return rows.size() > kept ? withheld : Withheld();
}

Attribute attribute_of_part(const Dataset& dataset, std::uint32_t index, const DataPart& part,
                            std::span<const EntryIndex> entries) {
  const Attribute& whole = dataset.attributes[index];
  Attribute attribute{.name = whole.name};
  std::vector<std::uint32_t> new_codes(whole.values.size(), Attribute::missing);
  const auto keep = [&](std::uint32_t code) {
    if (code == Attribute::missing) return code;
    if (new_codes[code] == Attribute::missing) {
      new_codes[code] = attribute.values.size();
      attribute.values.push_back(whole.values[code]);
    }
    return new_codes[code];
  };
  for (const EntryIndex entry : entries) attribute.codes.push_back(keep(whole.codes[entry]));
  for (const auto& [entry, code] : whole.further_codes) {
    const auto found = std::ranges::lower_bound(entries, entry);
    if (found != entries.end() && *found == entry)
      attribute.further_codes.emplace_back(found - entries.begin(), keep(code));
  }
  for (const auto& [owner, code] : part.codes) {
    if (owner == index) keep(code);
  }
  return attribute;
}

// `entries` receives those that are kept.
Dataset copy_part(const Dataset& dataset, const DataPart& part, std::vector<EntryIndex>& entries) {
  Dataset subset{.name = dataset.name,
                 .item_noun = dataset.item_noun,
                 .step_noun = dataset.step_noun,
                 .item_names = picked_from(dataset.item_names, part.items),
                 .item_labels = picked_from(dataset.item_labels, part.items),
                 .steps = dataset.steps,
                 .steps_are_conditions = dataset.steps_are_conditions,
                 .item_begin = {0},
                 .image_files = dataset.image_files,
                 .folder = dataset.folder};
  for (const ItemIndex item : part.items) {
    for (EntryIndex entry = dataset.item_begin[item]; entry < dataset.item_begin[item + 1]; ++entry) {
      const auto has_value = [&](std::uint32_t metric) { return !is_hole(dataset.metrics[metric].values[entry]); };
      if (std::ranges::any_of(part.metrics, has_value)) entries.push_back(entry);
    }
    subset.item_begin.push_back(entries.size());
  }
  subset.entry_step = picked_from(dataset.entry_step, entries);
  subset.tie_order = picked_from(dataset.tie_order, entries);
  for (const std::uint32_t index : part.metrics) {
    const Metric& metric = dataset.metrics[index];
    if (contains(dataset.default_metrics, index)) subset.default_metrics.push_back(subset.metrics.size());
    subset.metrics.push_back({metric.name, picked_from(metric.values, entries), metric.lower_is_better,
                              metric.holds_ranks, metric.is_duration, metric.band_ends, metric.errors,
                              metric.holds_errors});
  }
  for (const std::uint32_t index : part.attributes)
    subset.attributes.push_back(attribute_of_part(dataset, index, part, entries));
  if (subset.item_count() == dataset.item_count() && subset.metrics.size() == dataset.metrics.size())
    subset.matches = dataset.matches;
  return subset;
}

}  // namespace

Dataset subset_of(const Dataset& dataset, const DataPart& part) {
  std::vector<EntryIndex> entries;
  Dataset subset = copy_part(dataset, part, entries);
  if (subset.default_metrics.empty()) subset.default_metrics = {0};
  subset.withheld = withhold_others(dataset, part, std::move(entries));
  subset.index_entries();
  return subset;
}

Dataset without_empty_parts(const Dataset& dataset) {
  DataPart part{.attributes = index_list(dataset.attributes.size())};
  std::vector<bool> has_item(dataset.item_count());
  std::vector<StepIndex> new_step(dataset.step_count(), Attribute::missing);
  for (std::uint32_t metric = 0; metric < dataset.metrics.size(); ++metric) {
    for (EntryIndex entry = 0; entry < dataset.entry_count(); ++entry) {
      if (is_hole(dataset.metrics[metric].values[entry])) continue;
      if (part.metrics.empty() || part.metrics.back() != metric) part.metrics.push_back(metric);
      has_item[dataset.entry_item[entry]] = true;
      new_step[dataset.entry_step[entry]] = 0;
    }
  }
  part.items = filtered(all_items(dataset), [&](ItemIndex item) { return has_item[item]; });
  std::vector<EntryIndex> entries;
  Dataset kept = copy_part(dataset, part, entries);
  kept.default_metrics.clear();  // copy_part() has them in the order of the columns
  for (const std::uint32_t metric : dataset.default_metrics) {
    const auto found = std::ranges::find(part.metrics, metric);
    if (found != part.metrics.end()) kept.default_metrics.push_back(found - part.metrics.begin());
  }
  kept.steps.clear();
  for (StepIndex step = 0; step < dataset.step_count(); ++step) {
    if (new_step[step] == Attribute::missing) continue;
    new_step[step] = kept.step_count();
    kept.steps.push_back(dataset.steps[step]);
  }
  for (StepIndex& step : kept.entry_step) step = new_step[step];
  std::erase_if(kept.attributes, [](const Attribute& attribute) { return attribute.values.empty(); });
  kept.index_entries();
  return kept;
}

bool has_same_data(const Dataset& a, const Dataset& b) {
  const auto is_same_value = [](double first, double second) {
    return first == second || (is_hole(first) && is_hole(second));
  };
  const auto is_same_metric = [&](const Metric& first, const Metric& second) {
    return first.name == second.name && std::ranges::equal(first.values, second.values, is_same_value);
  };
  const auto is_same_attribute = [](const Attribute& first, const Attribute& second) {
    return first.name == second.name && first.values == second.values && first.codes == second.codes;
  };
  return a.item_names == b.item_names && a.step_labels() == b.step_labels() && a.item_begin == b.item_begin &&
         a.entry_step == b.entry_step && std::ranges::equal(a.metrics, b.metrics, is_same_metric) &&
         std::ranges::equal(a.attributes, b.attributes, is_same_attribute);
}

}  // namespace rankscope
