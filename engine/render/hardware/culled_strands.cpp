#include "engine/render/hardware/culled_strands.h"

#include "engine/scene/strand_geometry.h"

namespace rankscope {

void CulledStrands::draw(const Strands& strands, const Portion& portion, const Target& target, const Rect& clip_px) {
  const StrandPass::Setup setup = passes_.strands.prepare(strands, target, clip_px);
  describe(strands, setup, clip_px.clipped(target.visible_px()));
  rosters_.for_each_batch(strands.placement, strands.paints, portion, cull_, [&](std::size_t page, GLuint blocks) {
    list_visits(blocks);
    passes_.tracks.bind_page(strands.placement, page, setup.program);
    passes_.ladders.draw_strands(setup.program, setup.levels, visits_, draws_);
  });
}

void CulledStrands::describe(const Strands& strands, const StrandPass::Setup& setup, const Rect& visible_px) {
  cull_.use().set("shape", static_cast<int>(strands.shape.index()));
  cull_.set("linking_flags", static_cast<int>(linking_flags(strands))).set("margin_px", culling_margin_px(strands));
  cull_.set("area", glm::vec4(visible_px.left, visible_px.top, visible_px.right, visible_px.bottom));
  cull_.set("detail_drops_px", setup.detail_drops_px);
  if (const auto* ribbons = std::get_if<Ribbons>(&strands.shape)) cull_.set("fade_length_px", ribbons->fade_length_px);
  if (const auto* cells = std::get_if<Cells>(&strands.shape)) cull_.set("row_px", cells->row_px);

  glm::ivec3 index_counts(0);
  for (int level = 0; level < std::ssize(setup.levels); ++level)
    index_counts[level] = setup.levels[level].index_count();
  offsets_.use().set("indices_per_strand", index_counts);
}

void CulledStrands::list_visits(GLuint blocks) {
  glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 2, visits_.id());
  glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 3, draws_.id());
  glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 4, tallies_.id());
  cull_.use().set("is_listing", 0);
  glDispatchCompute(blocks, 1, 1);
  // This also makes the last batch's draws finish reading, before their visits and commands are written over.
  glMemoryBarrier(GL_SHADER_STORAGE_BARRIER_BIT);
  offsets_.use().set("block_count", static_cast<int>(blocks));
  glDispatchCompute(1, 1, 1);
  glMemoryBarrier(GL_SHADER_STORAGE_BARRIER_BIT);
  cull_.use().set("is_listing", 1);
  glDispatchCompute(blocks, 1, 1);
  glMemoryBarrier(GL_SHADER_STORAGE_BARRIER_BIT | GL_UNIFORM_BARRIER_BIT | GL_COMMAND_BARRIER_BIT);
}

}  // namespace rankscope
