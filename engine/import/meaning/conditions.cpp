// Decides whether the steps follow one another, or are conditions such as data sets.
#include <algorithm>

#include "engine/import/cells/moment_series.h"
#include "engine/import/cells/text.h"
#include "engine/import/cells/vocabulary.h"
#include "engine/import/meaning/meaning.h"

namespace rankscope::importing {
namespace {

bool speaks_of_order(const std::string& label) {
  return names_time(label) != Hint::none || names_special_step(label) ||
         has_word(
             label,
             "before after post during early late old new past now then today yesterday first second third last end "
             "spring summer autumn fall winter morning noon afternoon evening night low medium high "
             "mon tue wed thu fri monday tuesday wednesday thursday friday");
}

// As the points of a championship are, whose races go by their places.
bool holds_running_totals(const Dataset& dataset) {
  constexpr StepIndex fewest_steps = 4;  // fewer may rise by chance
  const std::vector<double>& values = dataset.metrics[dataset.default_metrics.front()].values;
  std::size_t rises = 0;
  std::size_t falls = 0;
  for (EntryIndex entry = 1; entry < dataset.entry_count(); ++entry) {
    if (dataset.entry_item[entry] != dataset.entry_item[entry - 1]) continue;
    rises += values[entry] > values[entry - 1];
    falls += values[entry] < values[entry - 1];
  }
  return dataset.step_count() >= fewest_steps && 100 * falls < rises;
}

}  // namespace

bool are_conditions(const Dataset& dataset, std::string_view column, bool has_own_order, const Context& context) {
  if (context.options.steps_are) return context.options.steps_are == StepKind::conditions;
  if (context.report.declaration) return context.report.declaration->has_conditions;
  if (dataset.step_count() < 2 || !dataset.tie_order.empty() || has_own_order || names_time(column) != Hint::none)
    return false;
  const std::vector<std::string> labels = dataset.step_labels();
  const double strength = sequence_strength(labels, column);
  // People do trials one after another, so that word alone says too little.
  if (names_trial(column) && !has_word(column, "trial")) return strength < 1;
  const auto is_one_letter = [](const std::string& label) { return label.size() == 1; };
  return strength < 0.2 && 2 * std::ranges::count_if(labels, speaks_of_order) < std::ssize(labels) &&
         !std::ranges::all_of(labels, is_one_letter) && !holds_running_totals(dataset);
}

}  // namespace rankscope::importing
