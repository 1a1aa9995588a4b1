#version 450 core
// Each invocation draws one point's curve through the band of its step. In each column it writes only where its weight
// starts and stops; density_integrate.comp adds those differences up. Weights are fixed-point, so the sums are exact in
// any order. engine/render/software/density_raster.cpp is the CPU twin.
#include "roster.glsl"
#include "tracks.glsl"

layout(std430, binding = 3) buffer Differences { uint differences[]; };  // two planes, each a row taller than the field

uniform ivec2 field_size;
uniform vec3 grid;  // the field's top left corner, and the side of a cell, in layout pixels
uniform int unit;   // the weight of one item
uniform int plane;
uniform int is_weighted;  // by the points' positions

vec2 in_cells(TrackPoint point) { return (place(point) - grid.xy) / grid.z; }

void add(int column, int row, int weight) {
  atomicAdd(differences[(plane * (field_size.y + 1) + clamp(row, 0, field_size.y)) * field_size.x + column], uint(weight));
}

void main() {
  Member member;
  uint own;
  uint last;
  if (!find_own_point(member, own, last)) return;
  TrackPoint point = points[own];
  // Without a neighbour the curve runs level to the edge of its band.
  TrackPoint previous = points[own - (has(point, joins_previous) ? 1u : 0u)];
  TrackPoint next = points[own + (has(point, joins_next) ? 1u : 0u)];
  vec2 knot = in_cells(point);
  vec2 before = in_cells(previous);
  vec2 after = in_cells(next);
  vec2 runs = max(vec2(knot.x - before.x, after.x - knot.x), 1e-6);
  vec2 slopes = vec2(knot.y - before.y, after.y - knot.y) / runs;
  vec2 weight_slopes = vec2(point.position - previous.position, next.position - point.position) / runs;

  // A column belongs to the band that holds its centre.
  Column band = columns[point.step];
  vec2 span = clamp(ceil((vec2(band.left_px, band.right_px) - grid.x) / grid.z - 0.5), 0.0, float(field_size.x));
  for (int column = int(span.x); column < int(span.y); ++column) {
    vec2 dx = clamp(vec2(column, column + 1), before.x, after.x) - knot.x;
    vec2 y = knot.y + min(dx, 0.0) * slopes.x + max(dx, 0.0) * slopes.y;
    float turn = dx.x < 0.0 && dx.y > 0.0 ? knot.y : y.x;
    int first_row = int(floor(clamp(min(min(y.x, y.y), turn), -1e9, 1e9)));
    int rows = int(floor(clamp(max(max(y.x, y.y), turn), -1e9, 1e9))) - first_row + 1;
    if (first_row >= field_size.y || first_row + rows <= 0) continue;
    float position = point.position + dx.x * (dx.x < 0.0 ? weight_slopes.x : weight_slopes.y);
    int weight = is_weighted != 0 ? int(float(unit) * clamp(position, 0.0, 1.0)) : unit;
    // The remainder of the division goes to the first rows, one part each.
    int share = weight / rows;
    int remainder = weight - share * rows;
    add(column, first_row, share + (remainder > 0 ? 1 : 0));
    if (remainder > 0) add(column, first_row + remainder, -1);
    add(column, first_row + rows, -share);
  }
}
