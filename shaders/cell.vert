#version 450 core
#include "strand_vertex.glsl"

uniform float row_px;
uniform float gutter_px;

void main() {
  Visit visit = current_visit();
  TrackPoint point = points[visit.point];
  Column column = columns[point.step];
  color = unpackUnorm4x8(visit.color);
  along = vec2(point.score, 0.0);
  float x = rung_index() == 0 ? column.left_px + 0.5 * gutter_px : column.right_px - 0.5 * gutter_px;
  emit(vec2(x, placement.x + (float(visit.first) + 0.5) * row_px), vec2(0.0, 1.0), 0.5 * (row_px - gutter_px), 1.0);
}
