#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "engine/import/cells/steps.h"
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
  std::map<std::string, std::string> lists;  // by columns such as "season" and "division"
};

// Appends the table's played matches.
void read_results(const Table& table, const MatchColumns& match, std::vector<ResultRow>& results,
                  const Context& context);

// Keeps one season of one league. Without a column of seasons, they are worked out from the dates or the rounds.
void keep_one_league(std::vector<ResultRow>& results, std::string_view file, const Context& context);

// Each result's step on the timeline of one of its fields; no_step where that is empty or not a time.
std::vector<StepIndex> place_results(const std::vector<ResultRow>& results, std::string ResultRow::* field,
                                     Timeline& timeline, std::string_view file, const Context& context);

// The league table after each round. `file` is for messages.
Dataset assemble_league(std::vector<ResultRow> results, const std::unordered_map<std::string, std::string>& renames,
                        std::string_view file, const Context& context);

}  // namespace rankscope::importing
