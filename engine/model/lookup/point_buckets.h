#pragma once

#include <vector>

#include "engine/data/dataset.h"
#include "engine/scene/rect.h"

namespace rankscope {

// Items with a point each, in at most a few thousand buckets of near neighbours, so that a hit test opens only a few.
class PointBuckets {
 public:
  struct Member {
    glm::vec2 point;
    ItemIndex item;
  };

  explicit PointBuckets(std::vector<Member> members);

  // Visits the items that may be nearer than `reach`, which `visit` may shorten. `least_distance` takes a rectangle of
  // points, and must not overstate the distance of any of them.
  template <typename LeastDistance, typename Visit>
  void visit_within(const float& reach, const LeastDistance& least_distance, const Visit& visit) const {
    std::size_t begin = 0;
    for (const Bucket& bucket : buckets_) {
      if (least_distance(bucket.bounds) < reach) {
        for (const Member& member : std::span(members_).subspan(begin, bucket.end - begin)) {
          if (least_distance(Rect::around(member.point, {})) < reach) visit(member.item);
        }
      }
      begin = bucket.end;
    }
  }

 private:
  struct Bucket {
    Rect bounds;
    std::size_t end = 0;  // in `members_`
  };

  void split(std::size_t begin, std::size_t end, int depth);

  std::vector<Member> members_;
  std::vector<Bucket> buckets_;
};

}  // namespace rankscope
