#version 450 core
// Each invocation draws one point's curve through the band of its step, or else merged links from one step to the
// next. In each column it writes only where its weight starts and stops; density_integrate.comp adds those differences
// up. Weights are fixed-point, so the sums are exact in any order.
layout(local_size_x = 64) in;
#include "tracks.glsl"

layout(std430, binding = 3) buffer Differences { uint differences[]; };  // two planes, each a row taller than the field

uniform ivec2 field_size;
uniform vec3 grid;  // the field's top left corner, and the side of a cell, in layout pixels
uniform int unit;   // the weight of one item
uniform int plane;
uniform int is_weighted;  // by the points' positions
uniform int are_links_merged;

vec2 in_cells(TrackPoint point) { return (place(point, columns[point.step]) - grid.xy) / grid.z; }

void add(int column, int row, int weight) {
  atomicAdd(differences[(plane * (field_size.y + 1) + clamp(row, 0, field_size.y)) * field_size.x + column], uint(weight));
}

void main() {
  if (gl_GlobalInvocationID.x >= uint(visit_count)) return;
  Visit visit = visits[gl_GlobalInvocationID.x];
  TrackPoint point = points[visit.point];
  bool is_link = visit.first > 0u;
  vec2 offsets = unpackSnorm2x16(visit.last);
  // Without a neighbour the curve runs level to the edge of its band.
  TrackPoint previous = points[visit.point - (has(point, joins_previous) && !is_link ? 1u : 0u)];
  TrackPoint next = points[visit.point + (has(point, joins_next) ? 1u : 0u)];
  vec2 knot = in_cells(point) + vec2(0.0, offsets.x);
  vec2 before = in_cells(previous) + vec2(0.0, offsets.x);
  vec2 after = in_cells(next) + vec2(0.0, offsets.y);
  vec2 runs = max(vec2(knot.x - before.x, after.x - knot.x), 1e-6);
  vec2 slopes = vec2(knot.y - before.y, after.y - knot.y) / runs;
  vec2 weight_slopes = vec2(point.position - previous.position, next.position - point.position) / runs;

  // A column belongs to the band that holds its centre. Beside merged links, a point has only the halves without one.
  Column band = columns[point.step];
  vec2 reach_px = vec2(band.left_px, band.right_px);
  if (are_links_merged != 0 && has(point, joins_previous)) reach_px.x = band.centre_px;
  if (are_links_merged != 0 && has(point, joins_next)) reach_px.y = band.centre_px;
  if (is_link) reach_px = vec2(band.centre_px, columns[next.step].centre_px);
  vec2 span = clamp(ceil((reach_px - grid.x) / grid.z - 0.5), 0.0, float(field_size.x));
  int links = max(1, int(visit.first));
  for (int column = int(span.x); column < int(span.y); ++column) {
    vec2 dx = clamp(vec2(column, column + 1), before.x, after.x) - knot.x;
    vec2 y = knot.y + min(dx, 0.0) * slopes.x + max(dx, 0.0) * slopes.y;
    float turn = dx.x < 0.0 && dx.y > 0.0 ? knot.y : y.x;
    int first_row = int(floor(clamp(min(min(y.x, y.y), turn), -1e9, 1e9)));
    int rows = int(floor(clamp(max(max(y.x, y.y), turn), -1e9, 1e9))) - first_row + 1;
    float position = point.position + dx.x * (dx.x < 0.0 ? weight_slopes.x : weight_slopes.y);
    int weight = is_weighted != 0 ? int(float(unit) * clamp(position, 0.0, 1.0)) : unit;
    // The remainder of the division goes to the first rows, one part each.
    int share = int(float(weight) / float(rows));
    int remainder = weight - share * rows;
    if (remainder < 0) {
      share -= 1;
      remainder += rows;
    }
    add(column, first_row, links * (share + (remainder > 0 ? 1 : 0)));
    if (remainder > 0) add(column, first_row + remainder, -links);
    add(column, first_row + rows, -links * share);
  }
}
