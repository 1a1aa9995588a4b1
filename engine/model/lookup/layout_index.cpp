#include "engine/model/lookup/layout_index.h"

#include <glm/common.hpp>

namespace rankscope {

Rect layout_bounds_of(Model& model, const SharedProjection& projection) {
  static constexpr Memo<SharedProjection, Rect> memo;
  return *model.memos().get(memo, projection, [&] {
    glm::vec2 low(std::numeric_limits<float>::infinity());
    glm::vec2 high = -low;
    for (const glm::vec2 point : projection->points) {
      if (std::isnan(point.x)) continue;
      low = glm::min(low, point);
      high = glm::max(high, point);
    }
    return Rect{low.x, low.y, high.x, high.y};
  });
}

std::shared_ptr<const PointBuckets> layout_buckets_of(Model& model, const SharedProjection& projection) {
  static constexpr Memo<SharedProjection, PointBuckets> memo;
  return model.memos().get(memo, projection, [&] {
    std::vector<PointBuckets::Member> members;
    for (ItemIndex item = 0; item < projection->points.size(); ++item) {
      if (!std::isnan(projection->points[item].x)) members.push_back({projection->points[item], item});
    }
    return PointBuckets(std::move(members));
  });
}

}  // namespace rankscope
