#pragma once

#include "engine/model/model.h"

namespace rankscope {

// The part of a step's standings whose items are selected. With it, labels and hit tests are binary searches.
struct ShownStandings {
  std::span<const EntryIndex> entries;
  std::shared_ptr<const void> owner;
};

ShownStandings shown_standings_of(Model& model, const RankingOptions& ranking,
                                  const std::shared_ptr<const Selection>& selection, StepIndex step);

}  // namespace rankscope
