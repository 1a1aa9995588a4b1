#pragma once

#include <string>
#include <vector>

#include "engine/import/layout/match_columns.h"

namespace rankscope::importing {

// A played match as the file gives it. The round and the date may be empty.
struct ResultRow {
  std::string home;
  std::string away;
  int home_goals = 0;
  int away_goals = 0;
  std::size_t score_cells = 0;
  std::string round;
  std::string date;
};

// Appends the table's played matches.
void read_results(const Table& table, const MatchColumns& match, std::vector<ResultRow>& results,
                  const Context& context);

// The league table after each round. `file` is for messages.
Dataset assemble_league(std::vector<ResultRow> results, std::string_view file, const Context& context);

}  // namespace rankscope::importing
