#include "tests/support/datasets.h"

#include <algorithm>

namespace rankscope::testing {

Dataset dataset_of(const std::vector<Grid>& metrics) {
  Dataset dataset;
  dataset.name = "Test data";
  for (std::uint32_t metric = 0; metric < metrics.size(); ++metric) {
    dataset.metrics.push_back({.name = "m" + std::to_string(metric + 1)});
    dataset.default_metrics.push_back(metric);
  }
  for (std::size_t step = 0; step < metrics[0][0].size(); ++step) {
    dataset.steps.push_back({std::to_string(2001 + step), 2001.0 + step});
  }
  for (ItemIndex item = 0; item < metrics[0].size(); ++item) {
    dataset.item_names.push_back(item < 26 ? std::string(1, 'A' + item) : "item" + std::to_string(item + 1));
    dataset.item_begin.push_back(dataset.entry_count());
    for (StepIndex step = 0; step < dataset.step_count(); ++step) {
      const auto lacks_value = [&](const Grid& grid) { return is_hole(grid[item][step]); };
      if (std::all_of(metrics.begin(), metrics.end(), lacks_value)) continue;
      dataset.entry_step.push_back(step);
      for (std::size_t metric = 0; metric < metrics.size(); ++metric) {
        dataset.metrics[metric].values.push_back(metrics[metric][item][step]);
      }
    }
  }
  dataset.item_begin.push_back(dataset.entry_count());
  dataset.index_entries();
  return dataset;
}

Grid random_grid(Random& random, std::size_t items, std::size_t steps, std::uint64_t distinct_values,
                 double hole_share) {
  Grid grid(items, std::vector<double>(steps));
  for (std::vector<double>& row : grid) {
    const std::size_t kept = random.below(steps);
    for (std::size_t step = 0; step < steps; ++step) {
      const bool is_missing = step != kept && random.uniform() < hole_share;
      row[step] = is_missing ? hole : static_cast<double>(random.below(distinct_values));
    }
  }
  return grid;
}

}  // namespace rankscope::testing
