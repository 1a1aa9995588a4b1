#version 450 core
#include "chosen.glsl"
#include "quad.glsl"
#include "target.glsl"

layout(std430, binding = 0) readonly buffer Points { vec2 points[]; };
layout(std430, binding = 2) readonly buffer Paints { uvec2 paints[]; };  // item and colour

uniform vec3 placement;  // the origin, and pixels for each unit
uniform float radius_px;
uniform float opacity;
uniform int first_paint;

out vec2 offset;  // device pixels
flat out vec3 extent;
flat out vec4 color;
flat out float stroke;

void main() {
  uvec2 paint = paints[first_paint + quad_index()];
  offset = quad_corner() * (radius_px * scale + 0.5);
  extent = vec3(radius_px * scale);
  color = unpackUnorm4x8(paint_color(paint.y)) * vec4(1.0, 1.0, 1.0, opacity);
  stroke = 0.0;
  vec2 point = points[paint.x];
  vec2 centre_px = placement.xy + point * placement.z;
  // NaN is told by its bits, since a GPU's arithmetic need not keep it.
  bool is_placed = (floatBitsToUint(point.x) & 0x7fffffffu) <= 0x7f800000u;
  gl_Position = quad_exists() && is_placed && is_chosen(paint.x) ? clip_position(centre_px + offset / scale) : nowhere;
}
