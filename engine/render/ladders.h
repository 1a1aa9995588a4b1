#pragma once

#include <map>

#include "engine/render/gl_objects.h"

namespace rankscope {

// A shape that is a row of vertex pairs.
struct Ladder {
  int rungs = 2;
  bool has_boxes = false;  // a ribbon has no quad between its box and its link

  int index_count() const { return 6 * (rungs - (has_boxes ? 2 : 1)); }

  auto operator<=>(const Ladder&) const = default;
};

// OpenGL's indirect command, and the visits that it draws. Laid out as in shaders/draws.glsl.
struct StrandDraw {
  static constexpr std::size_t detail_levels = 3;

  std::uint32_t index_count = 0;
  std::uint32_t instance_count = 0;
  std::uint32_t first_index = 0;
  std::uint32_t base_vertex = 0;
  std::uint32_t base_instance = 0;
  std::uint32_t first_visit = 0;
  std::uint32_t visit_count = 0;
  std::uint32_t padding = 0;

  static StrandDraw of(const Ladder& ladder, std::size_t count);
};

// Instanced draws of ladders. There are no vertex attributes: shaders compute each vertex from its number and from
// storage buffers.
class Ladders {
 public:
  // With the uniforms of shaders/strand_vertex.glsl. `draws` holds a StrandDraw for each level of detail.
  void draw_strands(Program& program, std::span<const Ladder> levels, const GlHandle& visits, const GlHandle& draws);
  // With the uniforms of shaders/quad.glsl.
  void draw_quads(Program& program, std::size_t count);
  void draw_fullscreen() const;

 private:
  void bind(const Ladder& ladder);

  GlHandle vertex_array_ = make_vertex_array();
  std::map<Ladder, GlHandle> indices_;
};

}  // namespace rankscope
