#pragma once

#include "engine/analysis/projection.h"
#include "engine/data/ranking.h"

namespace rankscope {

// The projection that charts show: of all items, so that no filter moves a dot.
Projection project_all_items(const Dataset& dataset, const Ranking& ranking, const ProjectionOptions& options,
                             Progress& progress, const ProjectionObserver& observer = {},
                             const Projection* previous = nullptr);

}  // namespace rankscope
