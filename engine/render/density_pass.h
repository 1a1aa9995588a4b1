#pragma once

#include "engine/render/ladders.h"
#include "engine/render/track_buffers.h"

namespace rankscope {

// The GPU state of one Density mark. Its cells are a few pixels wide, since the blur hides anything finer. The field
// reaches past the top and bottom of the area, so that curves just outside still blur into it.
struct DensityField {
  glm::vec2 corner_px{};
  float cell_px = 1;
  glm::ivec2 size{};
  int unit = 1;  // the fixed-point weight of one item
  GlHandle differences = make_buffer();
  GlHandle peak = make_buffer();
  Surface counts;  // items for each cell, and what Density::Kind adds to them; row 0 is the top
  Surface half_smoothed;
  Surface smoothed;

  std::vector<float> read_counts(int channel = 0) const;
};

class DensityPass {
 public:
  DensityPass(TrackBuffers& tracks, Ladders& ladders) : tracks_(tracks), ladders_(ladders) {}

  static void begin(const Density& density, DensityField& field);
  void accumulate(const Density& density, const Slice& slice, DensityField& field);
  // Brings the counts, the smoothed field and its peak up to date with what has been accumulated.
  void resolve(const Density& density, DensityField& field);
  void draw(const Density& density, const DensityField& field, const Target& target, const Rect& clip_px);

 private:
  void add_curves(const TrackPlacement& placement, std::span<const std::uint32_t> items, const Rect& area,
                  const DensityField& field, bool may_merge);

  TrackBuffers& tracks_;
  Ladders& ladders_;
  Program accumulate_{"density_accumulate.comp"};
  Program integrate_{"density_integrate.comp"};
  Program blur_{"fullscreen.vert", "density_blur.frag"};
  Program peak_{"density_peak.comp"};
  Program bands_{"fullscreen.vert", "density_bands.frag"};
};

}  // namespace rankscope
