// Vertices 4q to 4q + 3 are the corners of quad q; an instance holds many quads (see draws.glsl).
uniform int quads_per_instance;
uniform int quad_count;

int quad_index() { return min(gl_InstanceID * quads_per_instance + gl_VertexID / 4, quad_count - 1); }
bool quad_exists() { return gl_InstanceID * quads_per_instance + gl_VertexID / 4 < quad_count; }
// From (-1, -1) to (1, 1).
vec2 quad_corner() { return vec2(gl_VertexID / 2 % 2, gl_VertexID % 2) * 2.0 - 1.0; }
