// Gives each invocation one point of a roster: see engine/render/hardware/rosters.h. A work group takes one block.
#include "chosen.glsl"

layout(local_size_x = 256) in;

struct Member {
  uint item;
  uint color;
  uint place;
  uint first_point;
  uint points_before;
};
layout(std430, binding = 5) readonly buffer Members { Member members[]; };  // one more ends the last

uniform int member_count;
uniform ivec3 blocks;  // the first, the stride, and how many the page has

// False past the roster's end, and for an item that is not chosen.
bool find_own_point(out Member member, out uint point, out uint last_point) {
  uint block = (uint(blocks.x) + gl_WorkGroupID.x * uint(blocks.y)) % uint(blocks.z);
  uint turn = block * gl_WorkGroupSize.x + gl_LocalInvocationID.x;
  int low = 0;
  for (int high = member_count; high - low > 1;) {
    int middle = (low + high) / 2;
    if (members[middle].points_before <= turn) {
      low = middle;
    } else {
      high = middle;
    }
  }
  member = members[low];
  uint end = members[low + 1].points_before;
  point = member.first_point + turn - member.points_before;
  last_point = member.first_point + end - member.points_before - 1u;
  return turn < end && is_chosen(member.item);
}
