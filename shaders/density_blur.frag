#version 450 core
// One direction of a Gaussian, cut at three standard deviations.
layout(binding = 0) uniform sampler2D field;

uniform ivec2 direction;
uniform float sigma;  // cells

layout(location = 0) out vec2 smoothed;

void main() {
  ivec2 last = textureSize(field, 0) - 1;
  int radius = int(ceil(3.0 * sigma));
  vec3 sum = vec3(0.0);
  for (int tap = -radius; tap <= radius; ++tap) {
    float weight = exp(-0.5 * float(tap * tap) / (sigma * sigma));
    sum += weight * vec3(texelFetch(field, clamp(ivec2(gl_FragCoord.xy) + tap * direction, ivec2(0), last), 0).rg, 1.0);
  }
  smoothed = sum.xy / sum.z;
}
