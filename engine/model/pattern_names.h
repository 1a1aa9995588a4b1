#pragma once

#include "engine/model/patterns.h"

namespace rankscope {

// Names each pattern in plain words from its numbers, as briefly as tells it from the others.
void name_patterns(const Dataset& dataset, const Ranking& ranking, Patterns& patterns);

// The curve that stands for a pattern, by place: its median, or its mean where most members are always absent.
// Higher is better.
std::vector<float> telling_curve(const Pattern& pattern, MatchRule match);

// If the list keeps about one length, so many places make up the levels from 0 to 1.
std::optional<double> places_per_level(const Ranking& ranking);

}  // namespace rankscope
