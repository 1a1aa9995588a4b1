#pragma once

#include "engine/analysis/tsne/projection.h"
#include "engine/model/model.h"

namespace rankscope {

struct ClusterPortrait {
  std::vector<ItemIndex> members;
  glm::vec2 centre{};          // the member nearest to their mean place
  std::vector<float> typical;  // a trajectory: the one with the least DTW distance to a sample of the members
};

// From the largest cluster, which is number 1. None for an unfinished projection.
std::shared_ptr<const std::vector<ClusterPortrait>> portraits_of(Model& model, const RankingOptions& options,
                                                                 const SharedProjection& projection);

}  // namespace rankscope
