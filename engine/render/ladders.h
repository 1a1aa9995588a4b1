#pragma once

#include <map>

#include "engine/render/gl_objects.h"

namespace rankscope {

// Instanced draws of shapes that are ladders of vertex pairs. There are no vertex attributes: shaders compute each
// vertex from its number and from storage buffers.
class Ladders {
 public:
  // With the uniforms of shaders/strand_vertex.glsl. A ribbon has no quad between its box and its link.
  void draw_strands(Program& program, int rungs, bool has_boxes, std::size_t count);
  // With the uniforms of shaders/quad.glsl.
  void draw_quads(Program& program, std::size_t count);
  void draw_fullscreen() const;

 private:
  struct Indices {
    GlHandle buffer;
    int per_ladder = 0;
  };

  void draw(int rungs, bool has_boxes, std::size_t count);

  GlHandle vertex_array_ = make_vertex_array();
  std::map<std::pair<int, bool>, Indices> indices_;
};

}  // namespace rankscope
