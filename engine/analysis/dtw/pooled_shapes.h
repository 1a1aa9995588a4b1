#pragma once

#include "engine/analysis/dtw/trajectories.h"

// DTW costs the square of the length. Between the means of runs of steps, it finds nearly the same neighbours in a
// fraction of the time.
namespace rankscope {

// The steps in a run, or 1 if the shapes are short or so few that their neighbours are soon found as they are.
std::size_t run_to_pool(const Trajectories& trajectories, DtwWindow window);

// The same items and shapes, with the window scaled to suit as their usual one. Squared distances shrink by about
// `run`.
Trajectories pool_shapes(const Trajectories& trajectories, DtwWindow window, std::size_t run);

}  // namespace rankscope
