#version 450 core
// RAMP colours by score. RIM draws the inner edge.
#ifdef RAMP
#include "ramp.glsl"
#endif

in vec3 edge;
in vec4 color;
in vec2 along;
layout(location = 0) out vec4 premultiplied;

uniform vec4 rim;
uniform float rim_width;  // device pixels

// The part of a box filter that falls inside the strand. The shares of strands that touch add up to exactly 1,
// and a strand of any thinness leaves its true area.
float covered(float half_thickness) {
  vec2 inside = clamp((half_thickness + vec2(edge.x, -edge.x)) / edge.z + 0.5, 0.0, 1.0);
  return max(inside.x + inside.y - 1.0, 0.0);
}

void main() {
#ifdef RAMP
  vec3 fill = ramp_color(along.x);
#else
  vec3 fill = color.rgb;
#endif
  float coverage = covered(edge.y);
#ifdef RIM
  float core = covered(edge.y - min(rim_width * edge.z, 0.5 * edge.y));
  fill = mix(fill, rim.rgb, rim.a * (1.0 - core / max(coverage, 1e-6)));
#endif
  // Solid strands stay at phase 0, the middle of a dash.
  float dash = clamp((abs(fract(along.y) - 0.5) - 0.2) * 7.0 + 0.5, 0.0, 1.0);
  premultiplied = vec4(fill, 1.0) * (color.a * coverage * dash);
}
