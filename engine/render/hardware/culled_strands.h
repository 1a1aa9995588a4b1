#pragma once

#include "engine/render/bulk_path.h"
#include "engine/render/hardware/rosters.h"

namespace rankscope {

// Draws strands whose visits and draw commands are written by compute shaders. Nothing is read back.
class CulledStrands {
 public:
  CulledStrands(BulkPasses& passes, Rosters& rosters) : passes_(passes), rosters_(rosters) {}

  void draw(const Strands& strands, const Portion& portion, const Target& target, const Rect& clip_px);

 private:
  void describe(const Strands& strands, const StrandPass::Setup& setup, const Rect& visible_px);
  void list_visits(GLuint blocks);

  BulkPasses& passes_;
  Rosters& rosters_;
  GlHandle visits_ = make_scratch_buffer(Rosters::most_blocks * Rosters::block_points * sizeof(Visit));
  GlHandle tallies_ = make_scratch_buffer(Rosters::most_blocks * sizeof(glm::uvec4));
  GlHandle draws_ = make_scratch_buffer(StrandDraw::detail_levels * sizeof(StrandDraw));
  Program cull_{"cull.comp"};
  Program offsets_{"cull_offsets.comp"};
};

}  // namespace rankscope
