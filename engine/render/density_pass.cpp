#include "engine/render/density_pass.h"

#include <bit>
#include <cmath>

namespace rankscope {
namespace {

constexpr float most_cells_a_side = 2048;

GLuint work_groups(std::size_t invocations) { return static_cast<GLuint>((invocations + 63) / 64); }

void fill_with_zeros(const GlHandle& buffer, std::size_t words) {
  glNamedBufferData(buffer.id(), static_cast<GLsizeiptr>(words * sizeof(GLuint)), nullptr, GL_DYNAMIC_COPY);
  glClearNamedBufferData(buffer.id(), GL_R32UI, GL_RED_INTEGER, GL_UNSIGNED_INT, nullptr);
}

}  // namespace

DensityGrid DensityGrid::of(const Density& density) {
  const Rect reach = density.area.grown(0, 3 * density.smoothing_px);
  const float cell_px =
      std::max({1.0F, density.smoothing_px / 2, std::max(reach.width(), reach.height()) / most_cells_a_side});
  // All the items together must fit a 32-bit cell, and a unit must be exact as a float.
  const auto count_bits = static_cast<int>(std::bit_width(density.items.size() + density.subtracted.size()));
  return {.corner_px = reach.corner(),
          .cell_px = cell_px,
          .size = {std::max(1.0F, std::ceil(reach.width() / cell_px)), std::ceil(reach.height() / cell_px)},
          .unit = 1 << std::min(20, 32 - count_bits)};
}

std::vector<DensityLayer> layers_of(const Density& density) {
  std::vector<DensityLayer> layers = {{density.placement, density.items}};
  if (density.kind == Density::Kind::tinted) layers.push_back({density.placement, density.items, 1, true});
  if (density.kind == Density::Kind::difference || peer_weight(density) > 0)
    layers.push_back({density.subtracted_placement, density.subtracted, 1});
  return layers;
}

float peer_weight(const Density& density) {
  if (density.kind != Density::Kind::plain || density.subtracted.empty()) return 0;
  return static_cast<float>(density.items.size()) / static_cast<float>(density.subtracted.size());
}

glm::vec2 channel_weights(const Density& density) {
  if (density.kind != Density::Kind::difference) return {1, 0};
  return {1.0F / std::max<float>(1, density.items.size()), -1.0F / std::max<float>(1, density.subtracted.size())};
}

std::vector<float> DensityField::read_counts(int channel) const {
  std::vector<float> cells(static_cast<std::size_t>(grid.size.x) * grid.size.y);
  glGetTextureImage(counts.texture(), 0, channel == 0 ? GL_RED : GL_GREEN, GL_FLOAT,
                    static_cast<GLsizei>(cells.size() * sizeof(float)), cells.data());
  return cells;
}

void DensityPass::begin(const Density& density, DensityField& field) {
  field.grid = DensityGrid::of(density);
  fill_with_zeros(field.differences, field.grid.difference_count());
  for (Surface* surface : {&field.counts, &field.half_smoothed, &field.smoothed})
    surface->reshape(field.grid.size, GL_RG32F);
}

void DensityPass::resolve(const Density& density, DensityField& field) {
  field.bind_for_computing();
  // The last blur must have finished sampling the counts before they are stored anew (OpenGL 4.5, 7.12.2).
  glMemoryBarrier(GL_SHADER_IMAGE_ACCESS_BARRIER_BIT);
  integrate_.use().set("unit", field.grid.unit);
  glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 3, field.differences.id());
  glBindImageTexture(0, field.counts.texture(), 0, GL_FALSE, 0, GL_WRITE_ONLY, GL_RG32F);
  glDispatchCompute(work_groups(field.grid.size.x), 1, 1);
  glMemoryBarrier(GL_TEXTURE_FETCH_BARRIER_BIT | GL_TEXTURE_UPDATE_BARRIER_BIT | GL_SHADER_STORAGE_BARRIER_BIT);
  glBindImageTexture(0, 0, 0, GL_FALSE, 0, GL_READ_ONLY, GL_RG32F);

  const auto blur = [&](const Surface& from, const Surface& to, glm::ivec2 direction) {
    const Target target{.framebuffer = to.framebuffer(), .tile = {.size = field.grid.size}};
    glBindTextureUnit(0, from.texture());
    target.bind(target.visible_px());
    glDisable(GL_BLEND);
    blur_.use().set(target).set("sigma", density.smoothing_px / field.grid.cell_px).set("direction", direction);
    ladders_.draw_fullscreen();
  };
  blur(field.counts, field.half_smoothed, {1, 0});
  blur(field.half_smoothed, field.smoothed, {0, 1});
  // The next shader reads the texture that was just drawn into, which is undefined while it is attached to the target.
  field.bind_for_computing();

  fill_with_zeros(field.peak, 4);  // a uniform block is 16 bytes at least
  peak_.use().set("channel_weights", channel_weights(density)).set("peer_weight", peer_weight(density));
  glBindTextureUnit(0, field.smoothed.texture());
  glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 4, field.peak.id());
  glDispatchCompute(work_groups(field.grid.size.x), 1, 1);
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
  bands_.set("field_rect", glm::vec4(field.grid.corner_px, glm::vec2(field.grid.size) * field.grid.cell_px));
  ladders_.draw_fullscreen();
}

}  // namespace rankscope
