#pragma once

#include "engine/render/ladders.h"
#include "engine/render/track_buffers.h"

namespace rankscope {

// Ribbons, slopes and cells. A strand that is not stacked adds its area to the target, which must hold floats.
class StrandPass {
 public:
  StrandPass(TrackBuffers& tracks, Ladders& ladders) : tracks_(tracks), ladders_(ladders) {}

  void draw(const Strands& strands, const Slice& paints, const Target& target, const Rect& clip_px);

 private:
  Program& ribbon_program(const Ribbons& ribbons) { return ribbons.rim_px > 0 ? rimmed_ribbon_ : ribbon_; }
  void draw_shape(const Strands& strands, const Ribbons& ribbons, const Target& target);
  void draw_shape(const Strands& strands, const Slopes& slopes, const Target& target);
  void draw_shape(const Strands& strands, const Cells& cells, const Target& target);

  TrackBuffers& tracks_;
  Ladders& ladders_;
  Program ribbon_{"ribbon.vert", "strand.frag"};
  Program rimmed_ribbon_{"ribbon.vert", "strand.frag", "#define RIM\n"};
  Program plain_slope_{"slope.vert", "strand.frag"};
  Program slope_{"slope.vert", "strand.frag", "#define RAMP\n"};
  Program rimmed_slope_{"slope.vert", "strand.frag", "#define RAMP\n#define RIM\n"};
  Program cell_{"cell.vert", "strand.frag", "#define RAMP\n"};
};

}  // namespace rankscope
