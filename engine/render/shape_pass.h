#pragma once

#include <vector>

#include "engine/render/ladders.h"
#include "engine/render/pass_timers.h"
#include "engine/render/shape_quads.h"
#include "engine/render/text_atlas.h"

namespace rankscope {

// Boxes, lines, bands, text and pictures. Neighbours of one kind are drawn together, at the latest by flush().
class ShapePass {
 public:
  ShapePass(Ladders& ladders, Typesetter& typesetter, PassTimers& timers)
      : ladders_(ladders), typesetter_(typesetter), timers_(timers), atlas_(typesetter) {}

  void begin(const Target& target, const Rect& clip_px);
  template <typename Shape>
    requires requires(const Shape& shape) { cut_into_quads(shape, Target(), TakeQuad()); }
  void add(const Shape& shape) {
    cut_into_quads(shape, target_, [this](const ShapeQuad& quad) { queue(quad, 0); });
  }
  void add(const Text& text);
  void add(const Picture& picture);
  void flush();
  // Uses each of its shaders once.
  void warm_up(const Target& target);

 private:
  void queue_image(const std::shared_ptr<const Image>& image, const Rect& rect, std::uint8_t alpha);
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
