#include "engine/charts/projection_points.h"

#include <numeric>

namespace rankscope {

Projection project_all_items(const Dataset& dataset, const Ranking& ranking, const ProjectionOptions& options,
                             Progress& progress, const ProjectionObserver& observer, const Projection* previous) {
  std::vector<ItemIndex> items(dataset.item_count());
  std::iota(items.begin(), items.end(), 0);
  return project(make_trajectories(dataset, ranking, items), options, progress, observer, previous);
}

}  // namespace rankscope
