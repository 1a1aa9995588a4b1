// Maps layout pixels (y down) to the target, which may be one tile of the picture.
uniform float scale;        // device pixels for each layout pixel
uniform vec4 target_rect;   // left, top, width and height, in device pixels

vec4 clip_position(vec2 point_px) {
  vec2 share = (point_px * scale - target_rect.xy) / target_rect.zw;
  return vec4(2.0 * share.x - 1.0, 1.0 - 2.0 * share.y, 0.0, 1.0);
}

// All the corners of a triangle that should not be drawn go here.
const vec4 nowhere = vec4(2.0, 2.0, 2.0, 1.0);
