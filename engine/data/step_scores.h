#pragma once

#include "engine/data/ranking.h"

namespace rankscope {

struct ScoredStep {
  std::vector<EntryIndex> best_first;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> ties;  // ranges of it, still to be put in order
};

// Sets all of a ranking that does not depend on the step before. Its arrays must have their sizes already.
std::vector<ScoredStep> score_steps(const Dataset& dataset, const RankingOptions& options, Ranking& ranking,
                                    Progress& progress);

}  // namespace rankscope
