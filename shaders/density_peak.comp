#version 450 core
// The largest value of the field. Floats that are not negative order like their bits.
layout(local_size_x = 64) in;

layout(binding = 0) uniform sampler2D field;
layout(std430, binding = 4) buffer Peak { uint peak_bits; };

uniform vec2 channel_weights;
uniform float peer_weight;

void main() {
  ivec2 size = textureSize(field, 0);
  int column = min(int(gl_GlobalInvocationID.x), size.x - 1);
  float peak = 0.0;
  for (int row = 0; row < size.y; ++row) {
    vec2 channels = texelFetch(field, ivec2(column, row), 0).rg;
    vec2 parts = channels * channel_weights;
    peak = max(peak, channels.y * peer_weight);
    // Between two selections that are nearly alike, the little that differs must not look strong.
    peak = max(peak, max(abs(parts.x + parts.y), 0.05 * (parts.x - parts.y)));
  }
  atomicMax(peak_bits, floatBitsToUint(peak));
}
