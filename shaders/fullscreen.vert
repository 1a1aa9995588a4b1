#version 450 core
// One triangle that covers the viewport.
#include "target.glsl"

out vec2 point_px;
out vec2 uv;

void main() {
  uv = vec2(gl_VertexID % 2, gl_VertexID / 2) * 2.0;
  point_px = (target_rect.xy + vec2(uv.x, 1.0 - uv.y) * target_rect.zw) / scale;
  gl_Position = vec4(2.0 * uv - 1.0, 0.0, 1.0);
}
