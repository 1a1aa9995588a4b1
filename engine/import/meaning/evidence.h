#pragma once

#include <span>

#include "engine/data/dataset.h"
#include "engine/import/cells/vocabulary.h"
#include "engine/import/records/assemble.h"

namespace rankscope::importing {

// What a dataset's numbers say of its metrics and items, whatever they are called. Each test looks at a sample.

// Evenly spread entries.
std::vector<EntryIndex> sample_entries(const Dataset& dataset, std::size_t count);

// What a metric is like within a step.
struct StepEvidence {
  Hint places = Hint::none;   // 1, 2, 3 and so on; weak with gaps, or beside 0 or -1
  bool starts_again = false;  // as the ranks of several lists do
  bool is_same_for_all = false;
  bool sorts_the_rows = false;
};
StepEvidence judge_steps(const Dataset& dataset, const Metric& metric);

// 1 if within a step the metric nearly always rises with the other, -1 if it falls, and otherwise 0.
int agreement_of(const Dataset& dataset, const Metric& metric, const Metric& other);
// In a table whose items have several steps.
bool never_changes(const Dataset& dataset, const Metric& metric);
// Whether it is the sum or the mean of two or more of `others`, of which there must be few.
bool is_sum_of(const Dataset& dataset, const Metric& metric, std::span<const Metric* const> others);

// By item: whether it is the sum of all others, or of those that the file lists right before or after it.
std::vector<bool> find_sums_of_items(const Dataset& dataset, const Metric& metric);

// The same evidence, weighed together with the names.

// What speaks for and against ranking by one metric.
struct MetricVerdict {
  double points = 0;
  Hint as_rank = Hint::none;  // strong for the overall rank
  bool may_be_ranks = false;  // or points, and nothing says which
  bool is_measure = true;     // and no code, year, coordinate or error margin
};

// By metric. The points are those of MetricPoints.
std::vector<MetricVerdict> judge_metrics(const Assembly& assembly, const Context& context);

// Sets Metric::errors and Metric::holds_errors. The directions must be known.
void link_errors(Assembly& assembly, const std::vector<MetricVerdict>& verdicts, const Context& context);
// For times in a race, and names such as error, loss or mortality. The title speaks for values that have no name.
bool is_better_when_lower(const Metric& metric, const MetricOrigin& origin, std::string_view title);

}  // namespace rankscope::importing
