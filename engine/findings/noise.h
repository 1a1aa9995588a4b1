#pragma once

#include "engine/data/ranking.h"

namespace rankscope {

// How far down an entry lies, on a scale on which moves near the top are the largest. Within a tie, it counts as no
// higher than the last of those places, and as no lower than the first.
float depth_as_high(const Ranking& ranking, EntryIndex entry);
float depth_as_low(const Ranking& ranking, EntryIndex entry);

// The mean change of depth over `lag` steps, of the items in the first so many places. 0 if there is none to measure.
double usual_move(const Dataset& dataset, const Ranking& ranking, std::size_t places, StepIndex lag);

// What shuffled data must do less often than this to be beaten. A tiny table could never do so well as a larger one.
double chance_allowed(const Ranking& ranking);

// Whether an item's rank says more about its next one than it would if each step's ranks were shuffled among its items.
bool do_ranks_persist(const Dataset& dataset, const Ranking& ranking);

// Whether the leaders move clearly less from one step to the next than they would if the steps were shuffled. Where
// they only jitter around fixed levels they do not, and a story then needs more evidence.
bool has_lasting_change(const Dataset& dataset, const Ranking& ranking);

}  // namespace rankscope
