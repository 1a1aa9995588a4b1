#version 450 core
// Lays a cached layer of the viewport's size over the target.
layout(binding = 0) uniform sampler2D layer;

uniform float weight;
uniform int blend;  // Blend in engine/scene/bulk_marks.h: 0 stacked, 1 area, 2 haze

in vec2 uv;
layout(location = 0) out vec4 premultiplied;

void main() {
  vec4 sum = texelFetch(layer, ivec2(uv * vec2(textureSize(layer, 0))), 0);
  float area = sum.a * weight;
  float opacity = blend == 2 ? 1.0 - exp(-area) : min(area, 1.0);
  premultiplied = sum * (opacity / max(sum.a, 1e-9));
}
