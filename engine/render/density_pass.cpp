#include "engine/render/density_pass.h"

#include <bit>
#include <cmath>

#include "engine/render/link_merger.h"

namespace rankscope {
namespace {

constexpr float most_cells_a_side = 2048;

GLuint work_groups(std::size_t invocations) { return static_cast<GLuint>((invocations + 63) / 64); }

void fill_with_zeros(const GlHandle& buffer, std::size_t words) {
  glNamedBufferData(buffer.id(), static_cast<GLsizeiptr>(words * sizeof(GLuint)), nullptr, GL_DYNAMIC_COPY);
  glClearNamedBufferData(buffer.id(), GL_R32UI, GL_RED_INTEGER, GL_UNSIGNED_INT, nullptr);
}

glm::vec2 channel_weights(const Density& density) {
  if (density.kind != Density::Kind::difference) return {1, 0};
  return {1.0F / std::max<float>(1, density.items.size()), -1.0F / std::max<float>(1, density.subtracted.size())};
}

}  // namespace

std::vector<float> DensityField::read_counts(int channel) const {
  std::vector<float> cells(static_cast<std::size_t>(size.x) * size.y);
  glGetTextureImage(counts.texture(), 0, channel == 0 ? GL_RED : GL_GREEN, GL_FLOAT,
                    static_cast<GLsizei>(cells.size() * sizeof(float)), cells.data());
  return cells;
}

void DensityPass::begin(const Density& density, DensityField& field) {
  const Rect reach = density.area.grown(0, 3 * density.smoothing_px);
  field.corner_px = reach.corner();
  field.cell_px =
      std::max({1.0F, density.smoothing_px / 2, std::max(reach.width(), reach.height()) / most_cells_a_side});
  field.size = {std::max(1.0F, std::ceil(reach.width() / field.cell_px)), std::ceil(reach.height() / field.cell_px)};
  // All the items together must fit a 32-bit cell, and a unit must be exact as a float.
  field.unit =
      1 << std::min(20, 32 - static_cast<int>(std::bit_width(density.items.size() + density.subtracted.size())));
  fill_with_zeros(field.differences, std::size_t{2} * field.size.x * (field.size.y + 1));
  for (Surface* surface : {&field.counts, &field.half_smoothed, &field.smoothed})
    surface->reshape(field.size, GL_RG32F);
}

void DensityPass::accumulate(const Density& density, const Slice& slice, DensityField& field) {
  std::vector<std::uint32_t> items;
  std::vector<std::uint32_t> subtracted;
  slice.for_each(density.items.size() + density.subtracted.size(), [&](std::size_t index) {
    if (index < density.items.size()) {
      items.push_back(density.items[index]);
    } else {
      subtracted.push_back(density.subtracted[index - density.items.size()]);
    }
  });
  accumulate_.use().set("field_size", field.size).set("unit", field.unit);
  accumulate_.set("grid", glm::vec3(field.corner_px, field.cell_px)).set("plane", 0).set("is_weighted", 0);
  glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 3, field.differences.id());
  const bool is_tinted = density.kind == Density::Kind::tinted;
  const Rect reach = density.area.grown(field.cell_px, 0);
  // Each link of a tinted density has a weight of its own.
  add_curves(density.placement, items, reach, field, !is_tinted);
  accumulate_.set("plane", 1).set("is_weighted", static_cast<int>(is_tinted));
  if (is_tinted) add_curves(density.placement, items, reach, field, false);
  if (density.kind == Density::Kind::difference)
    add_curves(density.subtracted_placement, subtracted, reach, field, true);
}

void DensityPass::add_curves(const TrackPlacement& placement, std::span<const std::uint32_t> items, const Rect& area,
                             const DensityField& field, bool may_merge) {
  const Tracks& tracks = *placement.tracks;
  const bool merges = may_merge && LinkMerger::depth_of(placement, items.size()) >= LinkMerger::least_depth;
  LinkMerger merger(placement, field.corner_px.y, field.cell_px);
  for (const std::uint32_t item : items) {
    auto [base, visits] = tracks_.page_of(tracks.item_begin[item]);
    for (std::uint32_t index = tracks.item_begin[item]; index < tracks.item_begin[item + 1]; ++index) {
      const TrackPoint& point = tracks.points[index];
      const bool is_merged = merges && point.has(TrackPoint::joins_next);
      if (placement.columns[point.step + (is_merged ? 1 : 0)].right_px <= area.left ||
          placement.columns[point.step].left_px >= area.right)
        continue;
      if (is_merged) merger.add(index, {});
      if (!is_merged || !point.has(TrackPoint::joins_previous)) visits.push_back({index - base});
    }
  }
  merger.visit_all(tracks_, [](std::uint32_t links, float) { return links; });
  accumulate_.set("are_links_merged", static_cast<int>(merges));
  tracks_.flush(placement, accumulate_, [](std::size_t count) {
    glDispatchCompute(work_groups(count), 1, 1);
    glMemoryBarrier(GL_SHADER_STORAGE_BARRIER_BIT | GL_BUFFER_UPDATE_BARRIER_BIT);
  });
}

void DensityPass::resolve(const Density& density, DensityField& field) {
  integrate_.use().set("unit", field.unit);
  glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 3, field.differences.id());
  glBindImageTexture(0, field.counts.texture(), 0, GL_FALSE, 0, GL_WRITE_ONLY, GL_RG32F);
  glDispatchCompute(work_groups(field.size.x), 1, 1);
  glMemoryBarrier(GL_TEXTURE_FETCH_BARRIER_BIT | GL_TEXTURE_UPDATE_BARRIER_BIT | GL_SHADER_STORAGE_BARRIER_BIT);

  const auto blur = [&](const Surface& from, const Surface& to, glm::ivec2 direction) {
    const Target target{.framebuffer = to.framebuffer(), .tile = {.size = field.size}};
    target.bind(target.visible_px());
    glDisable(GL_BLEND);
    glBindTextureUnit(0, from.texture());
    blur_.use().set(target).set("sigma", density.smoothing_px / field.cell_px).set("direction", direction);
    ladders_.draw_fullscreen();
  };
  blur(field.counts, field.half_smoothed, {1, 0});
  blur(field.half_smoothed, field.smoothed, {0, 1});

  fill_with_zeros(field.peak, 4);  // a uniform block is 16 bytes at least
  peak_.use().set("channel_weights", channel_weights(density));
  glBindTextureUnit(0, field.smoothed.texture());
  glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 4, field.peak.id());
  glDispatchCompute(work_groups(field.size.x), 1, 1);
  glMemoryBarrier(GL_UNIFORM_BARRIER_BIT | GL_BUFFER_UPDATE_BARRIER_BIT);
}

void DensityPass::draw(const Density& density, const DensityField& field, const Target& target, const Rect& clip_px) {
  target.bind(clip_px.clipped(density.area));
  const GlHandle ramp = make_ramp_texture(density.ramp);
  glBindTextureUnit(0, field.smoothed.texture());
  glBindTextureUnit(1, ramp.id());
  glBindBufferBase(GL_UNIFORM_BUFFER, 0, field.peak.id());
  bands_.use().set(target).set("bands", density.bands).set("exponent", density.exponent);
  bands_.set("kind", static_cast<int>(density.kind)).set("channel_weights", channel_weights(density));
  bands_.set("field_rect", glm::vec4(field.corner_px, glm::vec2(field.size) * field.cell_px));
  ladders_.draw_fullscreen();
}

}  // namespace rankscope
