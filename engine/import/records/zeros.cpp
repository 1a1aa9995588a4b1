#include "engine/import/records/zeros.h"

#include <algorithm>

#include <fmt/format.h>

#include "engine/import/other_readings.h"
#include "engine/import/records/cell_accounts.h"

namespace rankscope::importing {
namespace {

void drop_unused_steps(Records& records, std::vector<Step>& steps) {
  std::vector<StepIndex> new_index(steps.size(), no_text);
  for (std::size_t record = 0; record < records.size(); ++record) {
    if (records.item.codes[record] != no_text) new_index[records.step.codes[record]] = 0;
  }
  std::vector<Step> kept;
  for (std::size_t step = 0; step < steps.size(); ++step) {
    if (new_index[step] == no_text) continue;
    new_index[step] = kept.size();
    kept.push_back(std::move(steps[step]));
  }
  for (std::size_t record = 0; record < records.size(); ++record) {
    if (records.item.codes[record] != no_text) records.step.codes[record] = new_index[records.step.codes[record]];
  }
  steps = std::move(kept);
}

struct ZeroRuns {
  std::size_t items = 0;    // that start with a long run
  std::size_t in_runs = 0;  // zeros
  std::size_t between = 0;  // zeros among an item's other values
  bool ever_falls = false;  // a running total does not, and its zeros are true
  ItemIndex longest_item = 0;
  std::size_t longest = 0;
};

ZeroRuns find_zero_runs(const Dataset& dataset) {
  const auto is_zero = [&](EntryIndex entry) {
    return std::ranges::all_of(dataset.default_metrics,
                               [&](std::uint32_t metric) { return dataset.metrics[metric].values[entry] == 0; });
  };
  const std::size_t long_run = std::clamp<std::size_t>(dataset.step_count() / 5, 3, 12);
  ZeroRuns runs;
  for (ItemIndex item = 0; item < dataset.item_count(); ++item) {
    EntryIndex first = dataset.item_begin[item];
    while (first < dataset.item_begin[item + 1] && is_zero(first)) ++first;
    const std::size_t length = first - dataset.item_begin[item];
    if (length < long_run || first == dataset.item_begin[item + 1]) continue;
    ++runs.items;
    runs.in_runs += length;
    if (length > runs.longest) std::tie(runs.longest, runs.longest_item) = std::pair(length, item);
  }
  const std::vector<double>& values = dataset.metrics[dataset.default_metrics[0]].values;
  for (ItemIndex item = 0; runs.items > 0 && item < dataset.item_count(); ++item) {
    std::size_t pending = 0;
    bool has_started = false;
    for (EntryIndex entry = dataset.item_begin[item]; entry < dataset.item_begin[item + 1]; ++entry) {
      runs.ever_falls |= has_started && values[entry] < values[entry - 1];
      pending += has_started && is_zero(entry);
      if (is_zero(entry)) continue;
      runs.between += std::exchange(pending, 0);
      has_started = true;
    }
  }
  return runs;
}

}  // namespace

void drop_absent_zeros(Records& records, std::vector<Step>& steps, const Context& context) {
  const RowGroups owners = records.series.codes.empty() ? groups_of(records.item)
                                                        : combine(groups_of(records.item), groups_of(records.series));
  std::vector<std::pair<StepIndex, StepIndex>> lives(owners.count, {no_text, 0});
  for (Metric& metric : records.metrics) {
    std::ranges::fill(lives, std::pair<StepIndex, StepIndex>(no_text, 0));
    for (std::size_t record = 0; record < records.size(); ++record) {
      if (records.item.codes[record] == no_text || !(std::abs(metric.values[record]) > 0)) continue;
      auto& [first, last] = lives[owners.group_of_row[record]];
      std::tie(first, last) =
          std::pair(std::min(first, records.step.codes[record]), std::max(last, records.step.codes[record]));
    }
    std::size_t dropped = 0;
    for (std::size_t record = 0; record < records.size(); ++record) {
      const auto [first, last] = lives[owners.group_of_row[record]];
      const bool is_outside = records.step.codes[record] < first || records.step.codes[record] > last;
      if (records.item.codes[record] == no_text || metric.values[record] != 0 || !is_outside) continue;
      metric.values[record] = hole;
      ++dropped;
    }
    context.report.cells.leave_out_values("zeros that --zeros absent drops", dropped);
  }
  for (std::size_t record = 0; record < records.size(); ++record) {
    if (count_values(records, record) == 0) records.item.codes[record] = no_text;
  }
  drop_unused_steps(records, steps);
}

void warn_of_absent_zeros(const Dataset& dataset, std::string_view file, const Context& context) {
  // A table that leaves absent items out has no need to write zeros for them.
  const bool is_full = dataset.entry_count() >= 0.9 * dataset.item_count() * dataset.step_count();
  if (context.options.zeros || !dataset.tie_order.empty() || !is_full) return;
  const ZeroRuns runs = find_zero_runs(dataset);
  if (runs.items == 0 || runs.between > runs.in_runs) return;
  const std::string flags = offer_reading("Zeros before an item's first value and after its last are holes",
                                          with_option(context, &ImportOptions::zeros, Zeros::absent), context);
  const std::string message = fmt::format(
      "{}: \"{}\" starts with {} zeros{}, which are ranked as values. If they mean that it was not there yet, use {}",
      file, excerpt(dataset.item_names[runs.longest_item]), runs.longest,
      runs.items > 1 ? fmt::format(" (and {} with several)", counted(runs.items - 1, "more item")) : "", flags);
  runs.ever_falls ? context.warn(message) : context.note(message);
}

}  // namespace rankscope::importing
