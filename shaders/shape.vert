#version 450 core
// A rounded, turned rectangle: boxes, circles, the pieces of a line, and the quads of text and pictures.
#include "quad.glsl"
#include "target.glsl"

// Laid out as ShapeQuad in engine/render/shape_pass.h. Lengths are device pixels.
struct Shape {
  vec2 centre;
  vec2 half_size;
  vec2 direction;
  float radius;
  float stroke;
  vec2 uv_corner;
  vec2 uv_size;
  uint color;
  uint padding;
};
layout(std430, binding = 2) readonly buffer Shapes { Shape shapes[]; };

uniform float margin;  // room for the soft edge

out vec2 offset;
flat out vec3 extent;
flat out vec4 color;
flat out float stroke;
out vec2 uv;

void main() {
  Shape shape = shapes[quad_index()];
  offset = quad_corner() * (shape.half_size + margin);
  extent = vec3(shape.half_size, shape.radius);
  color = unpackUnorm4x8(shape.color);
  stroke = shape.stroke;
  uv = shape.uv_corner + shape.uv_size * (0.5 + 0.5 * quad_corner());
  vec2 turned = offset.x * shape.direction + offset.y * vec2(-shape.direction.y, shape.direction.x);
  gl_Position = quad_exists() ? clip_position((shape.centre + turned) / scale) : nowhere;
}
