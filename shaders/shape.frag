#version 450 core
in vec2 offset;
flat in vec3 extent;  // half the size, and the corner radius
flat in vec4 color;
flat in float stroke;
layout(location = 0) out vec4 premultiplied;

void main() {
  vec2 past = abs(offset) - extent.xy + extent.z;
  float outside = length(max(past, 0.0)) + min(max(past.x, past.y), 0.0) - extent.z;
  float coverage = clamp(0.5 - outside, 0.0, 1.0);
  if (stroke > 0.0) coverage -= clamp(0.5 - outside - stroke, 0.0, 1.0);
  premultiplied = vec4(color.rgb, 1.0) * (color.a * coverage);
}
