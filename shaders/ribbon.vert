#version 450 core
// Rungs 0 and 1 are a box; the others are the link to the next one. engine/scene/strand_geometry.cpp is the CPU twin.
// With two rungs in all, there is only a straight link.
// Morphing between the rank, gap and score charts changes `placement` alone.
#include "strand_vertex.glsl"

uniform float height_px;
uniform float least_thickness_px;
uniform float box_width;
uniform float curvature;
uniform vec2 link_heights;  // at the ends and in the middle
uniform float fade_length_px;
uniform int holes;  // 0 cut, 1 dashed, 2 bridged

const float dash_period_px = 7.0;
const float hole_thickness = 0.22;

float half_box_px(Column column, TrackPoint point) {
  float room = min(column.centre_px - column.left_px, column.right_px - column.centre_px);
  float half_px = max(room * box_width, has(point, joins_next | joins_previous) ? 0.0 : 1.5);
  return has(point, beyond) ? 0.0 : half_px;
}

void main() {
  Visit visit = current_visit();
  TrackPoint from = points[visit.point];
  bool is_hole = holes != 0 && has(from, skips_to_next);
  bool has_link = is_hole || has(from, joins_next);
  TrackPoint to = points[visit.point + (has_link ? 1u : 0u)];
  Column from_column = columns[from.step];
  Column to_column = columns[to.step];
  vec2 start = place(from);
  float half_box = half_box_px(from_column, from);
  float half_box_height = 0.5 * max(height_px, least_thickness_px);

  color = unpackUnorm4x8(visit.color);
  along = vec2(0.0);
  int box_rungs = rungs == 2 && has_link ? 0 : 2;
  int rung = rung_index();
  if (rung < box_rungs) {
    emit(start + vec2(rung == 0 ? -half_box : half_box, 0.0), vec2(0.0, 1.0), half_box_height, 1.0);
    return;
  }

  start.x += half_box;
  vec2 run = place(to) + vec2(-half_box_px(to_column, to), 0.0) - start;
  run.x = max(run.x, 0.01);
  float u = float(rung - box_rungs) / float(rungs - box_rungs - 1);
  float rest = 1.0 - u;
  float handle = 0.02 + 0.83 * curvature;
  vec2 share = vec2(3.0 * u * rest * (handle * rest + (1.0 - handle) * u) + u * u * u, u * u * (3.0 - 2.0 * u));
  vec2 speed = vec2(3.0 * (handle * (rest * rest + u * u) + 2.0 * (1.0 - 2.0 * handle) * u * rest), 6.0 * u * rest);
  bool is_chord = rungs - box_rungs == 2;
  float stretch = length(vec2(1.0, (is_chord ? 1.0 : speed.y / speed.x) * run.y / run.x));

  float waist = 16.0 * u * u * rest * rest * min(1.0, abs(run.y) / height_px);  // a level link has no inflection
  float half_px = 0.5 * height_px * (is_hole ? hole_thickness : mix(link_heights.x, link_heights.y, waist));
  float least = is_hole ? min(0.5 * least_thickness_px, 0.75) : 0.5 * least_thickness_px;
  float climbed = (is_chord ? 0.5 : min(share.y, 1.0 - share.y)) * abs(run.y);
  half_px = max(half_px, min(least * stretch, half_box_height + climbed));

  float far_opacity = pow(min(1.0, fade_length_px / max(abs(run.y), 1.0)), 2.0);
  color.a *= mix(1.0, far_opacity, min(1.0, 0.5 * climbed / half_box_height));
  color.a *= mix(has(from, beyond) ? 0.0 : 1.0, has(to, beyond) ? 0.0 : 1.0, share.y);
  if (is_hole && holes == 1) along.y = length(run * share) / dash_period_px;
  emit(start + run * share, vec2(0.0, 1.0), half_px, stretch);
  if (!has_link) gl_Position = nowhere;
}
