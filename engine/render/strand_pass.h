#pragma once

#include <limits>

#include "engine/render/ladders.h"
#include "engine/render/track_buffers.h"

namespace rankscope {

// Laid out as in shaders/draws.glsl.
struct Visit {
  std::uint32_t point;
  Color color;
  std::uint32_t first;
  std::uint32_t last;
};

// Ribbons, slopes and cells. A strand that is not stacked adds its area to the target, which must hold floats.
class StrandPass {
 public:
  // The program for some strands, with its uniforms set.
  struct Setup {
    Program& program;
    // Coarsest first. Strands whose order matters have one level.
    std::vector<Ladder> levels = {{}};
    // A link that climbs or falls this far needs the second level, and the third.
    glm::vec2 detail_drops_px{std::numeric_limits<float>::max()};
    GlHandle ramp;
  };

  StrandPass(TrackBuffers& tracks, Ladders& ladders) : tracks_(tracks), ladders_(ladders) {}

  // Also binds the target.
  Setup prepare(const Strands& strands, const Target& target, const Rect& clip_px);
  // Draws the places [begin, end) of the paints' list, whose visible points the processor finds. It stops early once
  // it has `enough_visits`, and returns the first place that it has not drawn.
  std::size_t draw(const Strands& strands, std::size_t begin, std::size_t end, const Target& target,
                   const Rect& clip_px, std::size_t enough_visits = std::numeric_limits<std::size_t>::max());

 private:
  Setup set_up(const Strands& strands, const Ribbons& ribbons, float scale);
  Setup set_up(const Strands& strands, const Slopes& slopes, float scale);
  Setup set_up(const Strands& strands, const Cells& cells, float scale);
  void draw_visits(const Setup& setup, std::span<const Visit> visits);

  TrackBuffers& tracks_;
  Ladders& ladders_;
  GlHandle visits_ = make_buffer();
  GlHandle draws_ = make_buffer();
  Program ribbon_{"ribbon.vert", "strand.frag"};
  Program rimmed_ribbon_{"ribbon.vert", "strand.frag", "#define RIM\n"};
  Program plain_slope_{"slope.vert", "strand.frag"};
  Program slope_{"slope.vert", "strand.frag", "#define RAMP\n"};
  Program rimmed_slope_{"slope.vert", "strand.frag", "#define RAMP\n#define RIM\n"};
  Program cell_{"cell.vert", "strand.frag", "#define RAMP\n"};
};

}  // namespace rankscope
