#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include <glm/vec2.hpp>

#include "engine/analysis/dtw/trajectories.h"
#include "engine/core/progress.h"

namespace rankscope {

// In shapes. No option sets these; they are here so that tests can reach the method for large data with small data.
struct ProjectionSizes {
  std::size_t most_at_once = 10'000;  // more than this are laid out coarse to fine
  std::size_t landmarks = 2000;       // the coarsest sample

  bool operator==(const ProjectionSizes&) const = default;
};

struct ProjectionOptions {
  double perplexity = 30;  // about how many neighbours each point keeps close; lowered for small data
  std::uint64_t seed = 1;
  std::optional<std::uint32_t> window;  // of DTW, in steps; by default, the trajectories' own
  ProjectionSizes sizes;

  bool operator==(const ProjectionOptions&) const = default;
};

// By item. The scale has no meaning, and grows a thousandfold as the layout converges: fit each frame to the view.
struct Projection {
  std::vector<glm::vec2> points;        // NaN for an empty trajectory
  std::vector<std::uint32_t> clusters;  // from 1 by falling size; 0 for an empty trajectory; empty in unfinished frames
  // It is known to have had a fresh start, so the same data and options give it again.
  bool is_repeatable = false;
};

using SharedProjection = std::shared_ptr<const Projection>;

// Called on the calling thread with an unfinished frame, at the start and then every few iterations, for as long as it
// returns true. A fresh start's first frame, of the principal components, comes before any distance is measured.
using ProjectionObserver = std::function<bool(const Projection&)>;

// t-SNE on the squared DTW distances, in the stages "Distances" and "t-SNE", or for large data "Sampling",
// "Distances", "Placing", "Landmarks" and "Sharpening". Throws Cancelled.
// `previous` is a layout to move on from without a jump. It is indexed like the trajectories, with NaN for the items
// that it lacks, and is ignored if it has another size or lacks most of them.
Projection project(const Trajectories& trajectories, const ProjectionOptions& options, Progress& progress,
                   const ProjectionObserver& observer = {}, const Projection* previous = nullptr);

// The projection that charts show: of all items, so that no filter moves a dot.
Projection project_all_items(const Dataset& dataset, const Ranking& ranking, Likeness likeness,
                             const ProjectionOptions& options, Progress& progress,
                             const ProjectionObserver& observer = {}, const Projection* previous = nullptr);

}  // namespace rankscope
