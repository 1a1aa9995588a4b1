#pragma once

#include <array>

#include "engine/render/software/column_pieces.h"

namespace rankscope {

// The colour and area that strands leave in one column of device pixels. A piece writes only where it starts and stops,
// and one sum down the column fills in the rest, so a steep link costs no more than a level one.
class ColumnInk {
 public:
  using Rgba = float __attribute__((vector_size(16)));

  ColumnInk(const Strands& strands, const PixelGrid& grid);

  void add(const PieceRun& run, int column);
  // Writes the premultiplied pixels from the top, `stride` apart, and starts again from nothing.
  void resolve(float ink, Color* top, std::ptrdiff_t stride);

 private:
  static constexpr std::size_t batch = 256;
  static constexpr std::size_t ramp_shades = 256;

  // The edges that lie in one row: their summed ink, and the part of it that this row does not get yet.
  struct Row {
    Rgba ink{};
    Rgba withheld{};
  };
  // A vertical cut through a piece, in layout pixels.
  struct Cut {
    float y;
    float height;
    float slope;
    float opacity;
  };

  template <typename CutAt>
  void add_cuts(const PieceRun& run, float along, const CutAt& cut_at);
  void add_pieces(const PieceRun& run, int column);
  void add_links(const PieceRun& run, float along);
  const Color* colors_of(const PieceRun& run, std::size_t first, std::size_t count, float along);

  const Strands& strands_;
  const PixelGrid& grid_;
  std::vector<Row> rows_;
  std::array<Color, ramp_shades> ramp_{};
  std::array<Color, batch> shades_{};
};

}  // namespace rankscope
