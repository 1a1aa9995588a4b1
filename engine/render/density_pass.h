#pragma once

#include "engine/render/ladders.h"
#include "engine/scene/bulk_marks.h"

namespace rankscope {

// The cells of a Density mark. They are a few pixels wide, since the blur hides anything finer. The grid reaches past
// the top and bottom of the area, so that curves just outside still blur into it.
struct DensityGrid {
  glm::vec2 corner_px{};
  float cell_px = 1;
  glm::ivec2 size{};
  int unit = 1;  // the fixed-point weight of one item

  static DensityGrid of(const Density& density);
  // Where curves start and stop in each column: two planes, each a row taller than the grid.
  std::size_t difference_count() const { return std::size_t{2} * size.x * (size.y + 1); }
};

// The curves that go into one plane.
struct DensityLayer {
  const TrackPlacement& placement;
  const Paints& items;
  int plane = 0;
  bool is_weighted = false;  // by the points' positions
};

std::vector<DensityLayer> layers_of(const Density& density);
// The density is the sum of the field's two channels, each times its weight.
glm::vec2 channel_weights(const Density& density);
// What the second channel counts for in the peak, where it holds the curves of a density beside this one; or 0.
float peer_weight(const Density& density);

// The GPU state of one Density mark.
struct DensityField {
  DensityGrid grid;
  GlHandle differences = make_buffer();
  GlHandle peak = make_buffer();
  Surface counts;  // items for each cell, and what Density::Kind adds to them; row 0 is the top
  Surface half_smoothed;
  Surface smoothed;

  std::vector<float> read_counts(int channel = 0) const;
  // Even a compute shader needs a complete framebuffer (OpenGL 4.5, 9.4.4), and without a window number 0 is not. No
  // compute shader reads or writes this one.
  void bind_for_computing() const { glBindFramebuffer(GL_FRAMEBUFFER, half_smoothed.framebuffer()); }
};

// From a field's differences, which each drawing path fills in its own way, to its picture.
class DensityPass {
 public:
  explicit DensityPass(Ladders& ladders) : ladders_(ladders) {}

  static void begin(const Density& density, DensityField& field);
  // Brings the counts, the smoothed field and its peak up to date with the differences.
  void resolve(const Density& density, DensityField& field);
  void draw(const Density& density, const DensityField& field, const Target& target, const Rect& clip_px);

 private:
  Ladders& ladders_;
  Program integrate_{"density_integrate.comp"};
  Program blur_{"fullscreen.vert", "density_blur.frag"};
  Program peak_{"density_peak.comp"};
  Program bands_{"fullscreen.vert", "density_bands.frag"};
};

}  // namespace rankscope
