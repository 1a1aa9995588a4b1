#include "engine/data/step_range.h"

#include <algorithm>

#include "engine/data/league.h"

namespace rankscope {
namespace {

// Entries [item_begin, begin) lie before the range and [begin, end) in it.
double combine_values(const std::vector<double>& values, EntryIndex item_begin, EntryIndex begin, EntryIndex end,
                      RangeRule rule) {
  double sum = 0;
  double count = 0;
  double latest = hole;
  for (EntryIndex entry = begin; entry < end; ++entry) {
    if (is_hole(values[entry])) continue;
    latest = values[entry];
    sum += latest;
    ++count;
  }
  if (count == 0) return hole;
  double result = rule == RangeRule::gain ? latest : rule == RangeRule::sum ? sum : sum / count;
  for (EntryIndex entry = begin; rule == RangeRule::gain && entry > item_begin; --entry) {
    if (is_hole(values[entry - 1])) continue;
    result -= values[entry - 1];
    break;
  }
  return std::isfinite(result) ? result : hole;
}

}  // namespace

RangeRule settle_rule(const Dataset& dataset, RangeRule rule) {
  return rule != RangeRule::automatic ? rule : dataset.matches.empty() ? RangeRule::mean : RangeRule::gain;
}

Dataset combine_steps(const Dataset& dataset, StepIndex first, StepIndex last, RangeRule rule) {
  rule = settle_rule(dataset, rule);
  Dataset range{.name = dataset.name,
                .item_noun = dataset.item_noun,
                .item_names = dataset.item_names,
                .default_metrics = dataset.default_metrics};
  const StepIndex earliest_end = last > first ? last - 1 : last;
  for (StepIndex end = earliest_end; end <= last; ++end) {
    range.steps.push_back({dataset.steps[first].label + " to " + dataset.steps[end].label, dataset.steps[end].time});
  }
  for (const Metric& metric : dataset.metrics) {
    // A mean of published ranks is no longer one, but lower is still better.
    range.metrics.push_back({.name = metric.name,
                             .lower_is_better = metric.lower_is_better || metric.holds_ranks,
                             .is_duration = metric.is_duration});
  }

  for (ItemIndex item = 0; item < dataset.item_count(); ++item) {
    range.item_begin.push_back(range.entry_count());
    const auto first_from = [&](StepIndex step) {
      const auto steps = dataset.entry_step.begin();
      return static_cast<EntryIndex>(
          std::lower_bound(steps + dataset.item_begin[item], steps + dataset.item_begin[item + 1], step) - steps);
    };
    const EntryIndex begin = first_from(first);
    for (StepIndex end = earliest_end; end <= last; ++end) {
      if (first_from(end + 1) == begin) continue;
      range.entry_step.push_back(end - earliest_end);
      for (std::size_t metric = 0; metric < dataset.metrics.size(); ++metric) {
        range.metrics[metric].values.push_back(
            combine_values(dataset.metrics[metric].values, dataset.item_begin[item], begin, first_from(end + 1), rule));
      }
    }
  }
  range.item_begin.push_back(range.entry_count());
  range.index_entries();
  if (!dataset.matches.empty()) break_league_ties(range);
  return range;
}

}  // namespace rankscope
