#pragma once

#include <algorithm>

#include <glm/vec2.hpp>

namespace rankscope {

// y grows downwards, as everywhere in a Scene.
struct Rect {
  float left = 0;
  float top = 0;
  float right = 0;
  float bottom = 0;

  static Rect of_size(glm::vec2 size) { return {0, 0, size.x, size.y}; }
  static Rect around(glm::vec2 centre, glm::vec2 half_size) {
    return {centre.x - half_size.x, centre.y - half_size.y, centre.x + half_size.x, centre.y + half_size.y};
  }

  float width() const { return right - left; }
  float height() const { return bottom - top; }
  glm::vec2 corner() const { return {left, top}; }
  glm::vec2 size() const { return {width(), height()}; }
  glm::vec2 centre() const { return {(left + right) / 2, (top + bottom) / 2}; }
  bool is_empty() const { return !(right > left && bottom > top); }

  bool contains(glm::vec2 point) const {
    return point.x >= left && point.x < right && point.y >= top && point.y < bottom;
  }
  bool contains(const Rect& other) const {
    return other.left >= left && other.right <= right && other.top >= top && other.bottom <= bottom;
  }
  bool overlaps(const Rect& other) const { return !clipped(other).is_empty(); }

  Rect grown(float x, float y) const { return {left - x, top - y, right + x, bottom + y}; }
  Rect scaled(float factor) const { return {left * factor, top * factor, right * factor, bottom * factor}; }
  Rect clipped(const Rect& other) const {
    return {std::max(left, other.left), std::max(top, other.top), std::min(right, other.right),
            std::min(bottom, other.bottom)};
  }

  bool operator==(const Rect&) const = default;
};

// A line one pixel thick, for a Box.
inline Rect horizontal_rule(float y, float left, float right) { return {left, y - 0.5F, right, y + 0.5F}; }
inline Rect vertical_rule(float x, float top, float bottom) { return {x - 0.5F, top, x + 0.5F, bottom}; }

}  // namespace rankscope
