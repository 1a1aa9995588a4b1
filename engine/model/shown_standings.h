#pragma once

#include "engine/model/model.h"

namespace rankscope {

// The part of a step's standings whose items are selected. With it, labels and counts are a matter of binary searches.
struct ShownStandings {
  std::span<const EntryIndex> entries;
  std::shared_ptr<const void> owner;
};

ShownStandings shown_standings_of(Model& model, const RankingOptions& ranking,
                                  const std::shared_ptr<const Selection>& selection, StepIndex step);

// The selected items' elements at a step, as a rising list of distinct values.
struct ElementTally {
  float value = 0;
  std::uint32_t up_to = 0;  // how many are no larger
};

std::shared_ptr<const std::vector<ElementTally>> element_tallies_of(Model& model, const RankingOptions& ranking,
                                                                    const std::shared_ptr<const Selection>& selection,
                                                                    StepIndex step);

}  // namespace rankscope
