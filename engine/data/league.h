#pragma once

#include <array>
#include <string>
#include <vector>

#include "engine/core/progress.h"
#include "engine/data/dataset.h"

namespace rankscope {

// Pts, W, D, L, Ho, Aw, GF, GA and GD.
inline constexpr std::size_t league_metric_count = 9;

struct League {
  std::vector<std::string> teams;
  std::vector<Step> steps;
  std::vector<Match> matches;
  std::array<double, 3> points = {3, 1, 0};  // for a win, a draw and a loss
  // Teams level on points are ordered by their points and goal difference against each other before anything else.
  bool head_to_head = false;
};

// For a league without rounds, whose matches are in the order played: a team's k-th match counts at step k.
void count_steps_by_matches_played(League& league);

// The cumulative table at every step, ranked by Pts. Ties break by goal difference, then goals, then name.
Dataset tabulate_league(const League& league, Progress& progress);

}  // namespace rankscope
