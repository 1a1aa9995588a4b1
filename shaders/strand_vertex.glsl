#include "draws.glsl"
#include "target.glsl"
#include "tracks.glsl"

layout(std430, binding = 2) readonly buffer Visits { Visit visits[]; };
layout(std140, binding = 1) uniform Draws { Draw draws[detail_levels]; };

uniform int level;
uniform int rungs;

out vec3 edge;  // device pixels: the offset from the centre line, half the thickness, and the width of the filter
out vec4 color;
out vec2 along;  // the score, and the number of dashes so far

uint strand_index() { return uint(gl_InstanceID * strands_per_instance + gl_VertexID / (2 * rungs)); }
int rung_index() { return gl_VertexID / 2 % rungs; }

// Pushes the vertex out from the centre line, far enough for the soft edge.
// `stretch` is the length along `outward` of one pixel across the strand.
void emit(vec2 centre_px, vec2 outward, float half_px, float stretch) {
  float reach = (half_px * scale + 0.5 * stretch) * (gl_VertexID % 2 == 0 ? -1.0 : 1.0);
  edge = vec3(reach, half_px * scale, stretch);
  bool exists = strand_index() < draws[level].visit_count;
  gl_Position = exists ? clip_position(centre_px + outward * reach / scale) : nowhere;
}

Visit current_visit() { return visits[draws[level].first_visit + min(strand_index(), draws[level].visit_count - 1u)]; }
