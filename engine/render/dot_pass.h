#pragma once

#include "engine/render/ladders.h"
#include "engine/render/track_buffers.h"

namespace rankscope {

class DotPass {
 public:
  explicit DotPass(Ladders& ladders) : ladders_(ladders) {}

  void draw(const Dots& dots, const Slice& paints, const Target& target, const Rect& clip_px);

 private:
  Ladders& ladders_;
  UploadCache points_;
  GlHandle paints_ = make_buffer();
  Program program_{"dot.vert", "shape.frag"};
};

}  // namespace rankscope
