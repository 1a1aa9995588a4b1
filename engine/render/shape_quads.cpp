#include "engine/render/shape_quads.h"

#include <glm/common.hpp>
#include <glm/geometric.hpp>

namespace rankscope {

void cut_into_quads(const Box& box, const Target& target, const TakeQuad& take) {
  const Rect rect = box.device_rect(target.scale);
  const glm::vec2 half_size = rect.size() / 2.0F;
  take({.centre = rect.centre(),
        .half_size = half_size,
        .radius = std::min({box.radius_px * target.scale, half_size.x, half_size.y}),
        .stroke = box.stroke_px * target.scale,
        .color = box.color});
}

void cut_into_quads(const Line& line, const Target& target, const TakeQuad& take) {
  const float radius = line.width_px * target.scale / 2;
  for (std::size_t index = 1; index < line.points.size(); ++index) {
    const glm::vec2 from = line.points[index - 1] * target.scale;
    const glm::vec2 run = line.points[index] * target.scale - from;
    const float length = glm::length(run);
    take({.centre = from + run / 2.0F,
          .half_size = {length / 2 + radius, radius},
          .direction = length > 0 ? run / length : glm::vec2(1, 0),
          .radius = radius,
          .color = line.color});
  }
}

// A strip for each column of device pixels, and a hairline along each edge to smooth it where it is steep.
void cut_into_quads(const Band& band, const Target& target, const TakeQuad& take) {
  const float scale = target.scale;
  const Rect visible = target.visible_px().scaled(scale);
  for (std::size_t index = 1; index < band.cuts.size(); ++index) {
    const Band::Cut& from = band.cuts[index - 1];
    const Band::Cut& to = band.cuts[index];
    const long end = std::lround(std::min(to.x_px * scale, visible.right + 1));
    for (long column = std::lround(std::max(from.x_px * scale, visible.left - 1)); column < end; ++column) {
      const float x = static_cast<float>(column) + 0.5F;
      const float share = std::clamp((x / scale - from.x_px) / (to.x_px - from.x_px), 0.0F, 1.0F);
      const float top = std::lerp(from.top_px, to.top_px, share) * scale;
      const float bottom = std::lerp(from.bottom_px, to.bottom_px, share) * scale;
      if (bottom > top)
        take({.centre = {x, (top + bottom) / 2}, .half_size = {0.5F, (bottom - top) / 2}, .color = band.color});
    }
    if (from.top_px == from.bottom_px && to.top_px == to.bottom_px) continue;
    cut_into_quads(Line{{{from.x_px, from.top_px}, {to.x_px, to.top_px}}, band.color, 1.2F / scale}, target, take);
    cut_into_quads(Line{{{from.x_px, from.bottom_px}, {to.x_px, to.bottom_px}}, band.color, 1.2F / scale}, target,
                   take);
  }
}

float coverage_of(const ShapeQuad& quad, glm::vec2 point) {
  point -= quad.centre;
  const glm::vec2 offset(glm::dot(point, quad.direction), glm::dot(point, {-quad.direction.y, quad.direction.x}));
  const glm::vec2 past = glm::abs(offset) - quad.half_size + quad.radius;
  const float outside = glm::length(glm::max(past, 0.0F)) + std::min(std::max(past.x, past.y), 0.0F) - quad.radius;
  const auto within = [&](float depth) { return std::clamp(0.5F - outside - depth, 0.0F, 1.0F); };
  return within(0) - (quad.stroke > 0 ? within(quad.stroke) : 0);
}

}  // namespace rankscope
