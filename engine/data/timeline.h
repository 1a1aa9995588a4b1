#pragma once

#include "engine/data/likeness.h"
#include "engine/data/ranking.h"

namespace rankscope {

// The places on which histories are lined up. It is made from all the items, so that no filter changes it.
struct Timeline {
  Alignment alignment = Alignment::calendar;  // never automatic
  std::uint32_t length = 0;
  std::uint32_t origin = 0;         // the place of every item's start or peak
  std::vector<std::int32_t> shift;  // by item: from its steps to its places

  // For a step within the item's life.
  std::uint32_t place_of(ItemIndex item, StepIndex step) const { return step + shift[item]; }
};

Timeline make_timeline(const Dataset& dataset, const Ranking& ranking, Alignment alignment);

// These two never give `automatic`.
Alignment settle_alignment(const Dataset& dataset, const Ranking& ranking, Alignment alignment);
MatchRule settle_match(const Dataset& dataset, const Ranking& ranking, MatchRule match);

}  // namespace rankscope
