#version 450 core
// The piece of an item's straight line between one of its points and the next.
#include "strand_vertex.glsl"

uniform float width_px;

const float hole_opacity = 0.3;

void main() {
  Visit visit = current_visit();
  vec2 start = place(point_at(visit.first));
  vec2 run = place(point_at(visit.last)) - start;
  TrackPoint point = points[min(visit.point + uint(rung_index()), visit.last)];

  color = unpackUnorm4x8(visit.color);
  if (has(point_at(visit.point), skips_to_next)) color.a *= hole_opacity;
  along = vec2(point.score, 0.0);
  if (visit.first == visit.last) {
    // An item seen at one step only is a short dash.
    float half_length = max(width_px, 2.0);
    emit(start + vec2(rung_index() == 0 ? -half_length : half_length, 0.0), vec2(0.0, 1.0), 0.5 * width_px, 1.0);
    return;
  }
  run.x = max(run.x, 0.001);
  vec2 centre = start + run * (column_of(point).centre_px - start.x) / run.x;
  emit(centre, normalize(vec2(-run.y, run.x)), 0.5 * width_px, 1.0);
}
