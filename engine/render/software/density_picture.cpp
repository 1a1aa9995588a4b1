#include "engine/render/software/density_picture.h"

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include "engine/core/task_pool.h"
#include "engine/render/software/density_raster.h"

namespace rankscope {
namespace {

// Two channels for each cell of a DensityGrid.
struct DensityCells {
  glm::ivec2 size;
  std::vector<glm::vec2> cells = std::vector<glm::vec2>(static_cast<std::size_t>(size.x) * size.y);

  // The edge goes on for ever.
  glm::vec2 at(glm::ivec2 cell) const {
    cell = glm::clamp(cell, glm::ivec2(0), size - 1);
    return cells[static_cast<std::size_t>(cell.y) * size.x + cell.x];
  }
  glm::vec2 between(glm::vec2 place) const {
    const glm::vec2 corner = glm::floor(place - 0.5F);
    const glm::vec2 share = place - 0.5F - corner;
    const auto along_row = [&](int down) {
      return glm::mix(at(glm::ivec2(corner) + glm::ivec2(0, down)), at(glm::ivec2(corner) + glm::ivec2(1, down)),
                      share.x);
    };
    return glm::mix(along_row(0), along_row(1), share.y);
  }
};

// As density_integrate.comp.
DensityCells count_curves(const Density& density, const DensityGrid& grid) {
  std::vector<std::uint32_t> differences(grid.difference_count());
  for (const DensityLayer& layer : layers_of(density))
    add_density_differences(layer, {0, layer.items.list()->size(), false}, grid, differences);
  DensityCells counts{grid.size};
  std::vector<glm::uvec2> sums(grid.size.x);
  for (std::size_t cell = 0; cell < counts.cells.size(); ++cell) {
    glm::uvec2& sum = sums[cell % sums.size()];
    sum += glm::uvec2(differences[cell], differences[differences.size() / 2 + cell]);
    counts.cells[cell] = glm::vec2(sum) / static_cast<float>(grid.unit);
  }
  return counts;
}

// As density_blur.frag.
DensityCells blur_cells(const DensityCells& from, float sigma, glm::ivec2 direction) {
  const auto radius = static_cast<int>(std::ceil(3 * sigma));
  std::vector<float> weights;
  float total = 0;
  for (int tap = -radius; tap <= radius; ++tap)
    total += weights.emplace_back(std::exp(-0.5F * static_cast<float>(tap * tap) / (sigma * sigma)));
  DensityCells to{from.size};
  for (std::size_t index = 0; index < to.cells.size(); ++index) {
    const glm::ivec2 cell(index % to.size.x, index / to.size.x);
    for (int tap = -radius; tap <= radius; ++tap)
      to.cells[index] += weights[tap + radius] / total * from.at(cell + tap * direction);
  }
  return to;
}

// As density_peak.comp.
float peak_of(const DensityCells& field, glm::vec2 weights, float of_peer) {
  float peak = 1e-20F;
  for (const glm::vec2 channels : field.cells) {
    const glm::vec2 parts = channels * weights;
    peak = std::max({peak, std::abs(parts.x + parts.y), 0.05F * (parts.x - parts.y), channels.y * of_peer});
  }
  return peak;
}

// As density_bands.frag. `slope` is how much `share` changes from one pixel to the next.
Color shade_of(const Density& density, glm::vec2 channels, float share, float slope) {
  float opacity = std::min(share * 16, 1.0F);
  if (density.bands > 0) {
    const auto bands = static_cast<float>(density.bands);
    const float level = share * (bands + 0.9F);
    const float nearest = std::clamp(std::round(level), 1.0F, bands);
    const float past_contour = (level - nearest) / std::max(slope * (bands + 0.9F), 1e-6F);
    const float band = nearest - 1 + std::clamp(past_contour + 0.5F, 0.0F, 1.0F);
    opacity = std::min(band, 1.0F);
    share = std::max(band, 1.0F) / bands;
  }
  float along = share;
  if (density.kind == Density::Kind::tinted) {
    along = channels.y / std::max(channels.x, 1e-12F);
    opacity *= std::lerp(0.1F, 1.0F, share);
  } else if (density.kind == Density::Kind::difference) {
    along = 0.5F + 0.5F * glm::sign(glm::dot(channels, channel_weights(density))) * share;
  }
  return density.ramp.at(along).faded(opacity).premultiplied();
}

}  // namespace

Image paint_density(const Density& density, const PixelGrid& pixels) {
  const DensityGrid grid = DensityGrid::of(density);
  const float sigma = density.smoothing_px / grid.cell_px;
  const DensityCells field = blur_cells(blur_cells(count_curves(density, grid), sigma, {1, 0}), sigma, {0, 1});
  const glm::vec2 weights = channel_weights(density);
  const float peak = peak_of(field, weights, peer_weight(density));
  const auto channels_at = [&](int x, int y) {
    const glm::vec2 point_px = (glm::vec2(pixels.area.corner + glm::ivec2(x, y)) + 0.5F) / pixels.scale;
    return field.between((point_px - grid.corner_px) / grid.cell_px);
  };
  const auto share_at = [&](int x, int y) {
    return std::pow(std::max(std::abs(glm::dot(channels_at(x, y), weights)) / peak, 1e-12F), density.exponent);
  };

  Image image = Image::blank(pixels.area.size.x, pixels.area.size.y);
  for_each_chunk(image.height, 1, [&](std::size_t row, std::size_t) {
    const int y = image.height - 1 - static_cast<int>(row);
    for (int x = 0; x < image.width; ++x) {
      const float share = share_at(x, y);
      const float slope = std::abs(share_at(x + 1, y) - share) + std::abs(share_at(x, y + 1) - share);
      image.pixels[row * image.width + x] = shade_of(density, channels_at(x, y), share, slope);
    }
  });
  return image;
}

}  // namespace rankscope
