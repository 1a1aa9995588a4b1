#pragma once

#include "engine/data/composite.h"
#include "engine/data/ranking.h"

namespace rankscope {

struct ScoredStep {
  std::vector<EntryIndex> best_first;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> ties;  // ranges of it, still to be put in order
  std::vector<std::uint32_t> withheld_ranks;
};

// Sets all of a ranking that does not depend on the step before. Its arrays must have their sizes already.
std::vector<ScoredStep> score_steps(const Dataset& dataset, const RankingOptions& options, Ranking& ranking,
                                    Progress& progress);

// What the scores of an ensemble at one step are made of. An index is one into dataset.entries_at(step), and any
// withheld rows follow those.
Terms terms_at(const Dataset& dataset, const RankingOptions& options, StepIndex step);

}  // namespace rankscope
