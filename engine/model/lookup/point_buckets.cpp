#include "engine/model/lookup/point_buckets.h"

#include <glm/common.hpp>

namespace rankscope {

PointBuckets::PointBuckets(std::vector<Member> members) : members_(std::move(members)) {
  if (!members_.empty()) split(0, members_.size(), 0);
}

// At the median, across and down in turn.
void PointBuckets::split(std::size_t begin, std::size_t end, int depth) {
  constexpr int deepest = 12;                  // equal points would otherwise be split for ever
  constexpr std::size_t largest_unsplit = 64;  // going through so few is quicker than a further level
  const std::span<Member> own = std::span(members_).subspan(begin, end - begin);
  if (depth < deepest && own.size() > largest_unsplit) {
    std::ranges::nth_element(own, own.begin() + std::ssize(own) / 2, {},
                             [&](const Member& member) { return member.point[depth % 2]; });
    split(begin, begin + own.size() / 2, depth + 1);
    split(begin + own.size() / 2, end, depth + 1);
    return;
  }
  glm::vec2 low = own.front().point;
  glm::vec2 high = low;
  for (const Member& member : own) {
    low = glm::min(low, member.point);
    high = glm::max(high, member.point);
  }
  buckets_.push_back({{low.x, low.y, high.x, high.y}, end});
}

}  // namespace rankscope
