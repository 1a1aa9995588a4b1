#include "engine/render/software/dot_raster.h"

#include <bit>

#include <glm/common.hpp>

#include "engine/core/parallel.h"
#include "engine/core/task_pool.h"

namespace rankscope {
namespace {

// `alpha` is in 256ths. Two channels at a time, each in 16 bits.
Color lay_over(Color opaque, std::uint32_t alpha, Color under) {
  constexpr std::uint32_t even_bytes = 0x00ff00ff;
  const auto blend = [&](int shift) {
    const auto pair_of = [&](Color color) { return std::bit_cast<std::uint32_t>(color) >> shift & even_bytes; };
    return ((pair_of(opaque) * alpha + pair_of(under) * (256 - alpha) + 0x00800080) >> 8 & even_bytes) << shift;
  };
  return std::bit_cast<Color>(blend(0) | blend(8));
}

}  // namespace

void paint_dots(const Dots& dots, std::size_t begin, std::size_t end, const PixelGrid& grid, Image& image) {
  const float reach = dots.radius_px * grid.scale + 0.5F;
  // Later dots cover earlier ones, so each thread goes through them all, for rows of its own.
  const std::size_t rows_each = std::max<std::size_t>(1, chunk_count(image.height, usable_threads()));
  for_each_chunk(image.height, rows_each, [&](std::size_t top, std::size_t bottom) {
    const glm::vec2 low(0, top);
    const glm::vec2 high(image.width, bottom);
    for (std::size_t place = begin; place < end; ++place) {
      std::optional<Paint> paint = dots.paints.at(place);
      if (!paint) continue;
      const glm::vec2 centre = dots.at(paint->item) * grid.scale - glm::vec2(grid.area.corner) - 0.5F;
      if (!(centre.y + reach > low.y && centre.y - reach < high.y)) continue;
      const glm::ivec2 from = glm::clamp(centre - reach + 1.0F, low, high);
      const glm::ivec2 to = glm::clamp(centre + reach + 1.0F, low, high);
      const float opacity = dots.opacity * static_cast<float>(std::exchange(paint->color.alpha, 255)) * (256 / 255.0F);
      for (int y = from.y; y < to.y; ++y) {
        Color* const row = &image.pixels[static_cast<std::size_t>(image.height - 1 - y) * image.width];
        for (int x = from.x; x < to.x; ++x) {
          const glm::vec2 offset = glm::vec2(x, y) - centre;
          const float coverage = std::clamp(reach - std::sqrt(offset.x * offset.x + offset.y * offset.y), 0.0F, 1.0F);
          // NOLINTNEXTLINE(bugprone-incorrect-roundings): never negative, and lround is a call
          row[x] = lay_over(paint->color, static_cast<std::uint32_t>(coverage * opacity + 0.5F), row[x]);
        }
      }
    }
  });
}

}  // namespace rankscope
