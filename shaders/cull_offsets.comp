#version 450 core
// One work group turns the counts of cull.comp into where each block lists its visits, and writes the draws.
layout(local_size_x = 256) in;
#include "draws.glsl"
#include "group_sums.glsl"

layout(std430, binding = 3) writeonly buffer Draws { Draw draws[detail_levels]; };
layout(std430, binding = 4) buffer Tallies { uvec4 tallies[]; };

uniform int block_count;
uniform ivec3 indices_per_strand;  // by level

void main() {
  int own = int(gl_LocalInvocationID.x);
  int blocks_each = (block_count + 255) / 256;
  int first = own * blocks_each;
  int end = min(first + blocks_each, block_count);
  uvec4 sum = uvec4(0u);
  for (int block = first; block < end; ++block) sum += tallies[block];

  uvec4 total;
  uvec4 next = sum_before(sum, total);
  uvec4 level_starts = uvec4(0u, total.x, total.x + total.y, 0u);
  next += level_starts;
  for (int block = first; block < end; ++block) {
    uvec4 counts = tallies[block];
    tallies[block] = next;
    next += counts;
  }

  if (own >= detail_levels) return;
  uint count = total[own];
  uint each = uint(strands_per_instance);
  draws[own] = Draw(uint(indices_per_strand[own]) * min(count, each), (count + each - 1u) / each, 0u, 0u, 0u,
                    level_starts[own], count, 0u);
}
