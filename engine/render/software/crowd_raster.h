#pragma once

#include "engine/render/software/column_pieces.h"
#include "engine/scene/image.h"

namespace rankscope {

// Strands that blend, drawn by the processor. Long, thin triangles are what software OpenGL is worst at, so their area
// is added up column by column instead. The pixels are the same at any thread count, and however the work is cut up.
class CrowdRaster {
 public:
  // Below a `share` of 1, a fair sample of the items stands in for all of them.
  CrowdRaster(Strands strands, const PixelGrid& grid, double share);

  bool is_gathered() const { return gathered_ == chunks_.size(); }
  // Takes in about so many more of the items' points.
  void gather(double points);
  // Once all is gathered: the grid's pixels, from the bottom up as OpenGL has them.
  Image paint() const;
  // Replaces these columns of such an image.
  void paint_into(Image& image, int left, int right) const;

 private:
  Strands strands_;
  PixelGrid grid_;
  std::size_t places_;  // that are drawn, of the paints' list
  std::size_t places_per_chunk_;
  std::vector<std::vector<PieceRun>> chunks_;
  std::size_t gathered_ = 0;
};

}  // namespace rankscope
