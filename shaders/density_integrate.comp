#version 450 core
// Turns one column's differences into items for each cell.
layout(local_size_x = 64) in;

layout(std430, binding = 3) readonly buffer Differences { uint differences[]; };
layout(binding = 0, r32f) writeonly uniform image2D field;

uniform int unit;

void main() {
  ivec2 size = imageSize(field);
  int column = int(gl_GlobalInvocationID.x);
  if (column >= size.x) return;
  uint sum = 0u;
  for (int row = 0; row < size.y; ++row) {
    sum += differences[row * size.x + column];
    imageStore(field, ivec2(column, row), vec4(float(sum) / float(unit)));
  }
}
