#pragma once

#include <functional>

#include "engine/render/gl_objects.h"
#include "engine/scene/scene.h"

namespace rankscope {

// Laid out as in shaders/shape.vert. Lengths are device pixels.
struct ShapeQuad {
  glm::vec2 centre{};
  glm::vec2 half_size{};
  glm::vec2 direction{1, 0};
  float radius = 0;
  float stroke = 0;
  glm::vec2 uv_corner{};
  glm::vec2 uv_size{};
  Color color;
  std::uint32_t padding = 0;
};

using TakeQuad = std::function<void(const ShapeQuad&)>;

// The quads that make up a mark, from back to front.
void cut_into_quads(const Box& box, const Target& target, const TakeQuad& take);
void cut_into_quads(const Line& line, const Target& target, const TakeQuad& take);
void cut_into_quads(const Band& band, const Target& target, const TakeQuad& take);

// The plain twin of shape.vert and shape.frag: how much of the pixel with this centre the quad covers.
float coverage_of(const ShapeQuad& quad, glm::vec2 point);

}  // namespace rankscope
