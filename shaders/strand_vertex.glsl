#include "target.glsl"
#include "tracks.glsl"

// A strand is a ladder of vertex pairs. An instance holds many, because tiny instances leave most of a GPU's
// vertex lanes idle and cost a software renderer a pipeline run each.
uniform int strands_per_instance;
uniform int rungs;

out vec3 edge;  // device pixels: the offset from the centre line, half the thickness, and the width of the filter
out vec4 color;
out vec2 along;  // the score, and the number of dashes so far

int strand_index() { return gl_InstanceID * strands_per_instance + gl_VertexID / (2 * rungs); }
int rung_index() { return gl_VertexID / 2 % rungs; }

// Pushes the vertex out from the centre line, far enough for the soft edge.
// `stretch` is the length along `outward` of one pixel across the strand.
void emit(vec2 centre_px, vec2 outward, float half_px, float stretch) {
  float reach = (half_px * scale + 0.5 * stretch) * (gl_VertexID % 2 == 0 ? -1.0 : 1.0);
  edge = vec3(reach, half_px * scale, stretch);
  gl_Position = strand_index() < visit_count ? clip_position(centre_px + outward * reach / scale) : nowhere;
}

Visit current_visit() { return visits[min(strand_index(), visit_count - 1)]; }
