#include "engine/import/records/ranks_in_disguise.h"

#include <algorithm>

#include <fmt/format.h>

#include "engine/import/other_readings.h"

namespace rankscope::importing {
namespace {

// Each number is one more than the count of those below it, as ranks are with or without ties, and most differ.
bool are_places(std::vector<double> values) {
  std::ranges::sort(values);
  std::size_t distinct = 0;
  for (std::size_t index = 0; index < values.size(); ++index) {
    if (index > 0 && values[index] == values[index - 1]) continue;
    if (values[index] != static_cast<double>(index + 1)) return false;
    ++distinct;
  }
  return distinct * 4 >= values.size() * 3;
}

}  // namespace

void warn_of_ranks_in_disguise(const Dataset& dataset, std::string_view file, const Context& context) {
  const Metric& metric = dataset.metrics[dataset.default_metrics[0]];
  // In a smaller table such numbers come about by chance.
  const bool is_large_enough = dataset.item_count() >= 4 && dataset.entry_count() >= 10;
  if (dataset.default_metrics.size() > 1 || metric.lower_is_better || !is_large_enough) return;
  const StepIndex judged = std::min<StepIndex>(dataset.step_count(), 10);
  StepIndex misfits = 0;
  for (StepIndex step = 0; step < judged; ++step) {
    std::vector<double> values;
    for (const EntryIndex entry : dataset.entries_at(step)) {
      if (metric.values[entry] < 1 || metric.values[entry] > dataset.item_count()) return;
      if (!is_hole(metric.values[entry])) values.push_back(metric.values[entry]);
    }
    misfits += !are_places(std::move(values));
    if (misfits * 5 > judged) return;
  }
  context.warn(fmt::format(
      "{}: \"{}\" runs from 1 up at each step, as ranks do, but the highest comes first. If 1 is the best, use {}",
      file, metric.name,
      offer_rival("The values are ranks, and 1 is the best", with_option(context, &ImportOptions::ranks, true),
                  context)));
}

}  // namespace rankscope::importing
