// The layouts and flags of engine/scene/bulk_marks.h.
struct TrackPoint {
  uint step;
  uint flags;
  float position;
  float score;
};
const uint joins_next = 1u;
const uint joins_previous = 2u;
const uint skips_to_next = 4u;
const uint beyond = 8u;

struct Column {
  float left_px;
  float centre_px;
  float right_px;
  float shift_px;
};

layout(std430, binding = 0) readonly buffer Points { TrackPoint points[]; };
layout(std430, binding = 1) readonly buffer Columns { Column columns[]; };

uniform vec3 placement;  // top, and pixels for each position and for the whole score

// A member of a readonly block may not be passed to a function (GLSL 4.50, section 4.10), but a copy may.
TrackPoint point_at(uint index) { return points[index]; }
Column column_of(TrackPoint point) { return columns[point.step]; }

bool has(TrackPoint point, uint flag) { return (point.flags & flag) != 0u; }

vec2 place(TrackPoint point) {
  Column column = column_of(point);
  return vec2(column.centre_px, placement.x + point.position * placement.y + point.score * placement.z + column.shift_px);
}
