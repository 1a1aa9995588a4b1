#version 450 core
// Lays a cached layer of the viewport's size over the target.
layout(binding = 0) uniform sampler2D layer;

uniform float weight;

in vec2 uv;
layout(location = 0) out vec4 premultiplied;

void main() { premultiplied = weight * texelFetch(layer, ivec2(uv * vec2(textureSize(layer, 0))), 0); }
