#version 450 core
// Finds the chosen points that may show, and a level of detail for each. It runs twice: to count them in each block,
// and after cull_offsets.comp, to list them. They keep the roster's order, so a picture is the same every time.
// find_visible_points in engine/scene/strand_geometry.cpp is the CPU twin.
#include "roster.glsl"
#include "draws.glsl"
#include "group_sums.glsl"
#include "tracks.glsl"

layout(std430, binding = 2) writeonly buffer Visits { Visit visits[]; };
layout(std430, binding = 4) buffer Tallies { uvec4 tallies[]; };  // by block and level: counts, and later offsets

const int ribbons = 0;  // the alternatives of Strands::shape
const int slopes = 1;
const int cells = 2;

uniform int is_listing;
uniform int shape;
uniform int linking_flags;
uniform vec4 area;  // left, top, right and bottom, in layout pixels
uniform float margin_px;
uniform float fade_length_px;
uniform float row_px;
uniform vec2 detail_drops_px;  // a link that climbs or falls this far needs the second level, and the third

// The level of detail, or -1.
int level_of(Visit visit) {
  TrackPoint point = points[visit.point];
  TrackPoint next = points[visit.point + (has(point, uint(linking_flags)) ? 1u : 0u)];
  Column from = columns[point.step];
  Column to = columns[next.step];
  if (to.right_px + margin_px < area.x || from.left_px - margin_px > area.z) return -1;

  vec2 ys;
  if (shape == ribbons) {
    ys = vec2(place(point).y, place(next).y);
    vec2 outside = max(area.y - ys, ys - area.w);
    if (abs(ys.y - ys.x) > 12.0 * fade_length_px && min(outside.x, outside.y) > 2.0 * margin_px) return -1;
  } else if (shape == slopes) {
    if (visit.point == visit.last && visit.first != visit.last) return -1;  // the piece before ends here
    vec2 start = place(point_at(visit.first));
    vec2 run = place(point_at(visit.last)) - start;
    ys = start.y + run.y * (vec2(from.centre_px, to.centre_px) - start.x) / max(run.x, 0.001);
  } else {
    ys = placement.x + (float(visit.first) + vec2(0.0, 1.0)) * row_px;
  }
  // The soft edge of a steep link reaches up and down by half its slope.
  float drop = abs(ys.y - ys.x);
  float reach = margin_px + drop / max(1.0, to.centre_px - from.centre_px);
  if (max(ys.x, ys.y) + reach <= area.y || min(ys.x, ys.y) - reach >= area.w) return -1;
  return int(drop >= detail_drops_px.x) + int(drop >= detail_drops_px.y);
}

void main() {
  Member member;
  Visit visit;
  bool is_found = find_own_point(member, visit.point, visit.last);
  visit.color = paint_color(member.color);
  visit.first = shape == cells ? member.place : member.first_point;
  int level = -1;
  if (is_found) level = level_of(visit);

  uvec4 total;
  uvec4 before = sum_before(uvec4(equal(ivec4(level), ivec4(0, 1, 2, 3))), total);
  if (is_listing == 0) {
    if (gl_LocalInvocationID.x == 0u) tallies[gl_WorkGroupID.x] = total;
  } else if (level >= 0) {
    uvec4 places = tallies[gl_WorkGroupID.x] + before;
    visits[places[level]] = visit;
  }
}
