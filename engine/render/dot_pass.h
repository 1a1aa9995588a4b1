#pragma once

#include "engine/render/ladders.h"
#include "engine/render/track_buffers.h"

namespace rankscope {

// The points and the paints stay on the GPU, where the vertex shader drops the dots that are not chosen.
class DotPass {
 public:
  DotPass(TrackBuffers& tracks, Ladders& ladders) : tracks_(tracks), ladders_(ladders) {}

  // The places [begin, end) of the paints' list.
  void draw(const Dots& dots, std::size_t begin, std::size_t end, const Target& target, const Rect& clip_px);

 private:
  TrackBuffers& tracks_;
  Ladders& ladders_;
  UploadCache points_;
  UploadCache paints_;
  Program program_{"dot.vert", "shape.frag"};
};

}  // namespace rankscope
