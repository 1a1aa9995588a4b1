layout(binding = 1) uniform sampler1D ramp;

// Each texel is one stop, so the ends lie half a texel in.
vec3 ramp_color(float share) {
  float stops = float(textureSize(ramp, 0));
  return textureLod(ramp, (0.5 + clamp(share, 0.0, 1.0) * (stops - 1.0)) / stops, 0.0).rgb;
}
