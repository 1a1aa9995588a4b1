#pragma once

#include <vector>

#include "engine/render/gl_objects.h"
#include "engine/scene/bulk_marks.h"

namespace rankscope {

// The boxes, links or pieces of line that run between the same two x. They differ only in these few numbers, so a
// column of pixels can take many at a time.
struct PieceRun {
  enum class Kind : std::uint8_t { level, link, line };

  Kind kind = Kind::level;
  TrackPoint from;  // for the step and the flags
  TrackPoint to;
  glm::vec2 span_px{};
  glm::ivec2 columns{};  // device pixels whose centres lie in the span: the first, and the one past the last
  float height_px = 0;   // of a level piece

  std::vector<float> starts_px;
  std::vector<float> drops_px;  // not of level pieces
  std::vector<Color> colors;
  std::vector<glm::vec2> scores;  // at both ends, if the colour comes from a ramp
};

// The device pixels that are being drawn.
struct PixelGrid {
  PixelRect area;
  float scale = 1;

  Rect area_px() const { return Target{.tile = area, .scale = scale}.visible_px(); }
  glm::ivec2 columns_in(glm::vec2 span_px) const;
};

// The pieces that show of the chosen items at these places of the paints' list.
std::vector<PieceRun> gather_pieces(const Strands& strands, std::span<const std::uint32_t> places,
                                    const PixelGrid& grid);

}  // namespace rankscope
