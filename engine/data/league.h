#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "engine/core/progress.h"
#include "engine/data/dataset.h"

namespace rankscope {

inline constexpr std::array<std::string_view, 9> league_metrics = {"Pts", "W", "D", "L", "Ho", "Aw", "GF", "GA", "GD"};
inline constexpr std::size_t league_metric_count = league_metrics.size();
// The last column of an exported league: each team's place in the table, which its points alone do not settle.
inline constexpr std::string_view tie_order_column = "tie order";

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

// For a league's table that did not come from its matches.
bool has_league_metrics(const Dataset& dataset);
// Makes Pts the active metric, and fewer losses and goals against the better.
void rank_as_league(Dataset& league);
// Orders equal points by goal difference, then goals, then name.
void break_league_ties(Dataset& league);

}  // namespace rankscope
