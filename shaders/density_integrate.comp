#version 450 core
// Turns one column's differences into items for each cell.
layout(local_size_x = 64) in;

layout(std430, binding = 3) readonly buffer Differences { uint differences[]; };
layout(binding = 0, rg32f) writeonly uniform image2D field;

uniform int unit;

void main() {
  ivec2 size = imageSize(field);
  int column = int(gl_GlobalInvocationID.x);
  if (column >= size.x) return;
  uvec2 sums = uvec2(0u);
  for (int row = 0; row < size.y; ++row) {
    sums.x += differences[row * size.x + column];
    sums.y += differences[(size.y + 1 + row) * size.x + column];
    imageStore(field, ivec2(column, row), vec4(vec2(sums) / float(unit), 0.0, 0.0));
  }
}
