#include "engine/style/label_space.h"

#include <cmath>

namespace rankscope {
namespace {

int row_of(float y) { return static_cast<int>(std::floor(std::clamp(y, -1e6F, 1e6F) / 16)); }

}  // namespace

bool LabelSpace::is_free(const Rect& rect) const {
  for (int row = row_of(rect.top); row <= row_of(rect.bottom); ++row) {
    const auto taken = rows_.find(row);
    const auto overlaps = [&](const Rect& other) { return other.overlaps(rect); };
    if (taken != rows_.end() && std::ranges::any_of(taken->second, overlaps)) return false;
  }
  return true;
}

bool LabelSpace::claim(const Rect& rect, std::optional<std::uint32_t> named_item) {
  if (!is_free(rect)) return false;
  if (named_item) set_named(*named_item);
  reserve(rect);
  return true;
}

void LabelSpace::reserve(const Rect& rect) {
  for (int row = row_of(rect.top); row <= row_of(rect.bottom); ++row) rows_[row].push_back(rect);
}

std::optional<Rect> LabelSpace::claim_near(glm::vec2 anchor, glm::vec2 size, const Rect& area, float reach_px) {
  constexpr float clearance_px = 4;
  const glm::vec2 half = size / 2.0F;
  for (int ring = 0; ring * size.y / 2 <= reach_px; ++ring) {
    const float rise = half.y + clearance_px + ring * size.y / 2;
    const float aside = half.x + clearance_px;
    for (const glm::vec2 offset :
         {glm::vec2(0, -rise), {0, rise}, {aside, -rise}, {-aside, -rise}, {aside, rise}, {-aside, rise}}) {
      glm::vec2 centre = anchor + offset;
      centre.x = std::max(area.left + half.x + 0.01F, std::min(centre.x, area.right - half.x - 0.01F));
      const Rect rect = Rect::around(centre, half);
      if (area.contains(rect) && claim(rect)) return rect;
    }
  }
  return std::nullopt;
}

std::vector<float> spread_labels(std::span<const float> wanted, float pitch, float low, float high) {
  // With index × pitch taken off, the places need only be in order: isotonic regression, by pooling adjacent violators.
  struct Pool {
    double sum;
    std::size_t count;

    double mean() const { return sum / static_cast<double>(count); }
  };
  std::vector<Pool> pools;
  for (std::size_t index = 0; index < wanted.size(); ++index) {
    Pool pool{wanted[index] - 1.0 * index * pitch, 1};
    for (; !pools.empty() && pools.back().mean() > pool.mean(); pools.pop_back()) {
      pool = {pool.sum + pools.back().sum, pool.count + pools.back().count};
    }
    pools.push_back(pool);
  }
  const double last_start = high - (static_cast<double>(wanted.size()) - 1) * pitch;
  std::vector<float> places;
  for (const Pool& pool : pools) {
    const double start = std::max<double>(low, std::min(pool.mean(), last_start));
    for (std::size_t member = 0; member < pool.count; ++member) {
      places.push_back(static_cast<float>(start + 1.0 * places.size() * pitch));
    }
  }
  return places;
}

}  // namespace rankscope
