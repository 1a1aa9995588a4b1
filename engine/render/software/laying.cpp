#include "engine/render/software/laying.h"

#include <bit>

#include "engine/render/software/widest_vectors.h"
#include "engine/core/large_buffers.h"

namespace rankscope {
namespace {

// Both are premultiplied. Two channels at a time are multiplied, and divided by 255 with rounding.
void blend(const Color* above, std::span<Color> below) {
  static_assert(std::endian::native == std::endian::little);
  using Word [[gnu::may_alias, gnu::aligned(1)]] = std::uint32_t;
  const auto* const source = reinterpret_cast<const Word*>(above);
  auto* const target = reinterpret_cast<Word*>(below.data());
  run_with_widest_vectors([=, count = below.size()] {
    for (std::size_t at = 0; at < count; ++at) {
      constexpr std::uint32_t two_channels = 0x00ff00ff;
      const auto dimmed = [clarity = 255 - (source[at] >> 24)](std::uint32_t channels) {
        const std::uint32_t product = (channels & two_channels) * clarity + 0x00800080;
        return (product + (product >> 8 & two_channels)) >> 8 & two_channels;
      };
      target[at] = source[at] + (dimmed(target[at]) | dimmed(target[at] >> 8) << 8);
    }
  });
}

// Gives the rows of device pixels of a picture, each coarse row spread out once.
class RowSpreader {
 public:
  RowSpreader(const MarkPixels& pixels, const PixelRect& area) : pixels_(pixels), area_(area) {}

  // Counting from the bottom of the area.
  const Color* row(int index) {
    const int side = pixels_.side;
    const Image& image = pixels_.bottom_up;
    const int own = pixels_.corner.y + image.height - 1 - (area_.corner.y + area_.size.y - 1 - index) / side;
    const Color* const colors = &image.pixels[static_cast<std::size_t>(own) * image.width];
    if (side == 1) return colors;
    if (std::exchange(latest_, own) != own) {
      spread_.resize(static_cast<std::size_t>(image.width) * side);
      for (int part = 0; part < side; ++part) {
        Color* const spread = spread_.data() + part;
        for (std::ptrdiff_t x = 0, width = image.width; x < width; ++x) spread[x * side] = colors[x];
      }
    }
    return &spread_[area_.corner.x % side];
  }

 private:
  const MarkPixels& pixels_;
  PixelRect area_;
  std::vector<Color> spread_;
  int latest_ = -1;
};

}  // namespace

void lay_over(const CachedMark& cached, const Surface& page) {
  constexpr int strip_pixels = 1 << 16;  // read, blended and written while they are in the cache
  const PixelRect area = cached.target.pixels_in(cached.clip_px);
  if (area.size.x <= 0 || area.size.y <= 0) return;
  const glm::ivec2 offset = area.corner - cached.target.tile.corner;
  const glm::ivec2 corner(offset.x, page.size().y - offset.y - area.size.y);
  RowSpreader rows(cached.pixels, area);
  Image strip;
  Image drawn;
  for (int first = 0; first < area.size.y; first += strip.height) {
    const glm::ivec2 from = corner + glm::ivec2(0, first);
    const glm::ivec2 size(area.size.x, std::min(1 + strip_pixels / area.size.x, area.size.y - first));
    page.read(from, size, strip);
    if (cached.pixels.bottom_up.pixels.empty()) {
      cached.surface.read(from, size, drawn);
      blend(drawn.pixels.data(), strip.pixels);
    } else {
      for (int row = 0; row < size.y; ++row)
        blend(rows.row(first + row), std::span(strip.pixels).subspan(static_cast<std::size_t>(row) * size.x, size.x));
    }
    page.write(from, strip);
  }
}

MarkPixels sharpened_to(const MarkPixels& coarse, const PixelRect& area) {
  MarkPixels sharp{.bottom_up = {area.size.x, area.size.y}, .corner = area.corner};
  reserve_large(sharp.bottom_up.pixels, static_cast<std::size_t>(area.size.x) * area.size.y);
  RowSpreader rows(coarse, area);
  for (int index = 0; index < area.size.y; ++index) {
    const Color* const row = rows.row(index);
    sharp.bottom_up.pixels.insert(sharp.bottom_up.pixels.end(), row, row + area.size.x);
  }
  return sharp;
}

}  // namespace rankscope
