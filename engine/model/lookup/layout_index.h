#pragma once

#include "engine/analysis/tsne/projection.h"
#include "engine/model/lookup/point_buckets.h"
#include "engine/model/model.h"

namespace rankscope {

// The smallest rectangle around a projection's points.
Rect layout_bounds_of(Model& model, const SharedProjection& projection);
std::shared_ptr<const PointBuckets> layout_buckets_of(Model& model, const SharedProjection& projection);

}  // namespace rankscope
