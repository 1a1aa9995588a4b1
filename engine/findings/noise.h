#pragma once

#include "engine/data/ranking.h"

namespace rankscope {

// How far down an entry lies, on a scale on which moves near the top are the largest. Within a tie, it counts as no
// higher than the last of those places, and as no lower than the first.
float depth_as_high(const Ranking& ranking, EntryIndex entry);
float depth_as_low(const Ranking& ranking, EntryIndex entry);

// The mean change of depth over `lag` steps, of the items in the first so many places. 0 if there is none to measure.
double usual_move(const Dataset& dataset, const Ranking& ranking, std::size_t places, StepIndex lag);

// Whether the leaders move clearly further over a long time than in one step. Where they only jitter around fixed
// levels they do not, and a story then needs more evidence.
bool has_lasting_change(const Dataset& dataset, const Ranking& ranking);

}  // namespace rankscope
