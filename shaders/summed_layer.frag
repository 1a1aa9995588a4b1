#version 450 core
// The same as layer.frag, for the summed colour and area of strands that blend: see Blend in engine/scene/bulk_marks.h.
layout(binding = 0) uniform sampler2D layer;

uniform float weight;
uniform int is_haze;

in vec2 uv;
layout(location = 0) out vec4 premultiplied;

void main() {
  vec4 sum = texelFetch(layer, ivec2(uv * vec2(textureSize(layer, 0))), 0);
  float area = sum.a * weight;
  float opacity = is_haze != 0 ? 1.0 - exp(-area) : min(area, 1.0);
  premultiplied = sum * (opacity / max(sum.a, 1e-9));
}
