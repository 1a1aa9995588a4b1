#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "engine/scene/rect.h"
#include "engine/style/theme.h"

namespace rankscope {

// The rectangles that labels have taken, so that none overlaps another.
class LabelSpace {
 public:
  bool is_free(const Rect& rect) const;
  // Takes the rectangle whatever is there.
  void reserve(const Rect& rect);
  // Takes the rectangle if it is free.
  bool claim(const Rect& rect, std::optional<std::uint32_t> named_item = std::nullopt);
  bool is_named(std::uint32_t item) const { return named_.contains(item); }
  void set_named(std::uint32_t item) { named_.insert(item); }
  // Takes the free rectangle of this size that is nearest to `anchor` and inside `area`, searching no further than
  // `reach_px`.
  std::optional<Rect> claim_near(glm::vec2 anchor, glm::vec2 size, const Rect& area, float reach_px);

 private:
  std::unordered_map<int, std::vector<Rect>> rows_;
  std::unordered_set<std::uint32_t> named_;
};

// Moves labels that want these places apart by at least `pitch`, as little as possible in the least-squares sense,
// keeping their order and staying within [low, high]. `wanted` must be sorted.
std::vector<float> spread_labels(std::span<const float> wanted, float pitch, float low, float high);

// The room of a tick's label in a column of them, for a space that holds nothing else.
inline Rect tick_row(float y_px) { return Rect::around({0, y_px}, {1, spacing::half_tick_line}); }

}  // namespace rankscope
