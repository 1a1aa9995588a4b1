#version 450 core
// The texture is premultiplied; the text atlas repeats its coverage in all four channels.
layout(binding = 0) uniform sampler2D image;

flat in vec4 color;
in vec2 uv;
layout(location = 0) out vec4 premultiplied;

void main() { premultiplied = texture(image, uv) * vec4(color.rgb, 1.0) * color.a; }
