#pragma once

#include <vector>

#include "engine/core/random.h"
#include "engine/data/dataset.h"

namespace rankscope::testing {

// [item][step], with `hole` for a missing value.
using Grid = std::vector<std::vector<double>>;

// One grid for each metric. Items are named A, B, ... and then item27, ...; steps 2001, ...; metrics m1, ...
Dataset dataset_of(const std::vector<Grid>& metrics);

// Whole numbers below `distinct_values`, so that ties are common. Every item has a value at one step at least.
Grid random_grid(Random& random, std::size_t items, std::size_t steps, std::uint64_t distinct_values,
                 double hole_share);

}  // namespace rankscope::testing
