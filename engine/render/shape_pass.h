#pragma once

#include <vector>

#include "engine/render/ladders.h"
#include "engine/render/pass_timers.h"
#include "engine/render/text_atlas.h"

namespace rankscope {

// Laid out as in shaders/shape.vert. Lengths are device pixels.
struct ShapeQuad {
  glm::vec2 centre{};
  glm::vec2 half_size{};
  glm::vec2 direction{1, 0};
  float radius = 0;
  float stroke = 0;
  glm::vec2 uv_corner{};
  glm::vec2 uv_size{};
  Color color;
  std::uint32_t padding = 0;
};

// Boxes, lines, bands, text and pictures. Neighbours of one kind are drawn together, at the latest by flush().
class ShapePass {
 public:
  ShapePass(Ladders& ladders, Typesetter& typesetter, PassTimers& timers)
      : ladders_(ladders), typesetter_(typesetter), timers_(timers), atlas_(typesetter) {}

  void begin(const Target& target, const Rect& clip_px);
  void add(const Box& box);
  void add(const Line& line);
  void add(const Band& band);
  void add(const Text& text);
  void add(const Picture& picture);
  void flush();
  // Uses each of its shaders once.
  void warm_up(const Target& target);

 private:
  void queue(const ShapeQuad& quad, GLuint texture);

  Ladders& ladders_;
  Typesetter& typesetter_;
  PassTimers& timers_;
  TextAtlas atlas_;
  UploadCache pictures_;
  Program solid_{"shape.vert", "shape.frag"};
  Program textured_{"shape.vert", "textured.frag"};
  GlHandle buffer_ = make_buffer();

  Target target_;
  Rect clip_px_;
  std::vector<ShapeQuad> waiting_;
  GLuint waiting_texture_ = 0;
};

}  // namespace rankscope
