#version 450 core
#include "ramp.glsl"

layout(binding = 0) uniform sampler2D field;
layout(std140, binding = 0) uniform Peak { float peak; };

uniform vec4 field_rect;  // left, top, width and height, in layout pixels
uniform int bands;
uniform float exponent;
uniform int kind;  // Density::Kind in engine/scene/bulk_marks.h: 0 plain, 1 tinted, 2 difference
uniform vec2 channel_weights;

in vec2 point_px;
layout(location = 0) out vec4 premultiplied;

void main() {
  vec2 channels = textureLod(field, (point_px - field_rect.xy) / field_rect.zw, 0.0).rg;
  float density = dot(channels, channel_weights);
  float share = pow(max(abs(density) / max(peak, 1e-20), 1e-12), exponent);
  float opacity = min(share * 16.0, 1.0);
  if (bands > 0) {
    // Band 0 is empty. The step from one band to the next is one pixel wide, which smooths the contours.
    float level = share * (float(bands) + 0.9);
    float nearest = clamp(round(level), 1.0, float(bands));
    float band = nearest - 1.0 + clamp((level - nearest) / max(fwidth(level), 1e-6) + 0.5, 0.0, 1.0);
    opacity = min(band, 1.0);
    share = max(band, 1.0) / float(bands);
  }
  float along = kind == 0 ? share : kind == 1 ? channels.y / max(channels.x, 1e-12) : 0.5 + 0.5 * sign(density) * share;
  premultiplied = vec4(ramp_color(along), 1.0) * opacity * (kind == 1 ? mix(0.1, 1.0, share) : 1.0);
}
