#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "engine/analysis/tsne/projection.h"

// t-SNE for many shapes. A few thousand landmarks are laid out in full. Each larger sample, and at last the whole,
// then starts from the one before, so that it needs few neighbours and few iterations.
namespace rankscope {

// Takes an unfinished layout, by shape, and returns whether it wants more.
using ShapeObserver = std::function<bool(std::span<const glm::vec2>)>;

// Returns a point for each shape, which does not depend on the observer. `earlier` is a layout to move on from, by
// shape and with NaN for those that it lacks; the landmarks start from it.
std::vector<glm::vec2> lay_out_coarse_to_fine(const Trajectories& trajectories, const ProjectionOptions& options,
                                              const std::optional<std::vector<glm::vec2>>& earlier, Progress& progress,
                                              const ShapeObserver& observer);

}  // namespace rankscope
