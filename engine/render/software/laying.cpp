#include "engine/render/software/laying.h"

#include <bit>
#include <cstring>

#include <glm/common.hpp>

#include "engine/core/large_buffers.h"
#include "engine/core/ranges.h"
#include "engine/render/software/widest_vectors.h"

namespace rankscope {
namespace {

// Both are premultiplied. Each channel is multiplied in 16 bits, and divided by 255 as Mesa does it.
void blend(const Color* above, std::span<Color> below) {
  static_assert(std::endian::native == std::endian::little);
  using Pixels = std::uint32_t __attribute__((vector_size(32)));
  using Halves = std::uint16_t __attribute__((vector_size(32)));
  constexpr std::size_t at_a_time = sizeof(Pixels) / sizeof(Color);
  const auto blend_some = [=](std::size_t at, std::size_t count) {
    Pixels source{};
    Halves target{};
    std::memcpy(&source, above + at, count * sizeof(Color));
    std::memcpy(&target, &below[at], count * sizeof(Color));
    const Pixels clarity = ~source >> 24;
    const auto factor = reinterpret_cast<Halves>(clarity | clarity << 16);
    const Halves even = (target & 255) * factor;
    const Halves odd = (target >> 8) * factor;
    target = reinterpret_cast<Halves>(source) + ((even + (even >> 8) + 128) >> 8 | ((odd + (odd >> 8) + 128) & 0xff00));
    std::memcpy(static_cast<void*>(&below[at]), &target, count * sizeof(Color));
  };
  run_with_widest_vectors([=] {
    const std::size_t whole = below.size() / at_a_time * at_a_time;
    for (std::size_t at = 0; at < whole; at += at_a_time) blend_some(at, at_a_time);
    if (whole < below.size()) blend_some(whole, below.size() - whole);
  });
}

// Repeats each colour `side` times.
void spread(std::span<const Color> colors, std::size_t side, Color* to) {
  const auto repeat = [=](auto times) {
    for (std::size_t at = 0; at < colors.size(); ++at) {
      const auto word = std::bit_cast<std::uint32_t>(colors[at]);
      for (std::size_t part = 0; part < times; ++part)
        std::memcpy(static_cast<void*>(to + at * times + part), &word, sizeof(word));
    }
  };
  side == 2 ? repeat(std::integral_constant<std::size_t, 2>()) : repeat(side);
}

// OpenGL counts from the bottom left of the target's tile.
glm::ivec2 in_surface(glm::ivec2 pixel, const Target& target) {
  return {pixel.x - target.tile.corner.x, target.tile.corner.y + target.tile.size.y - 1 - pixel.y};
}

// Gives the device pixels of an area row by row, which is quickest from the bottom up.
class RowSource {
 public:
  RowSource(const MarkPixels& pixels, const PixelRect& area) : pixels_(&pixels), area_(area) {}
  RowSource(const CachedMark& cached, const PixelRect& area) : RowSource(cached.pixels, area) {
    if (cached.pixels.bottom_up.pixels.empty()) drawn_ = &cached;
  }
  RowSource(Color color, const PixelRect& area) : area_(area), own_{area.size.x, 1, std::vector(area.size.x, color)} {}

  const Color* row(int y) {
    if (drawn_ != nullptr) return read_row(y);
    return pixels_ != nullptr ? spread_row(y) : own_.pixels.data();
  }

 private:
  const Color* read_row(int y) {
    constexpr int rows_at_a_time = 16;
    if (y > latest_ || y <= latest_ - own_.height) {
      latest_ = y;
      drawn_->surface.read(in_surface({area_.corner.x, y}, drawn_->target),
                           {area_.size.x, std::min(rows_at_a_time, y + 1 - area_.corner.y)}, own_);
    }
    return &own_.pixels[static_cast<std::size_t>(latest_ - y) * own_.width];
  }

  const Color* spread_row(int y) {
    const int side = pixels_->side;
    const Image& image = pixels_->bottom_up;
    const int from_bottom = pixels_->corner.y + image.height - 1 - y / side;
    const Color* const colors = &image.pixels[static_cast<std::size_t>(from_bottom) * image.width];
    if (side == 1) return colors;
    if (std::exchange(latest_, y / side) != y / side) {
      own_.pixels.resize(static_cast<std::size_t>(image.width) * side);
      spread({colors, static_cast<std::size_t>(image.width)}, side, own_.pixels.data());
    }
    return &own_.pixels[area_.corner.x % side];
  }

  const MarkPixels* pixels_ = nullptr;
  const CachedMark* drawn_ = nullptr;  // if its colours are in its surface
  PixelRect area_;
  Image own_;
  int latest_ = -1;  // the row that `own_` starts with
};

}  // namespace

bool Laying::add(const Mark& mark, const CachedMark* cached, const Rect& clip_px) {
  constexpr float least_box_pixels = 250'000;
  const PixelRect clip = target_.pixels_in(clip_px);
  if (cached != nullptr && !std::holds_alternative<Density>(mark)) {
    if (cached->drawn > 0) waiting_.push_back({clip, cached});
    return true;
  }
  const auto* const box = std::get_if<Box>(&mark);
  if (box == nullptr || box->radius_px > 0 || box->stroke_px > 0) return false;
  const Rect rect = box->device_rect(target_.scale);
  if (rect.width() * rect.height() < least_box_pixels) return false;
  const auto within_clip = [&](glm::vec2 point) {
    return glm::ivec2(glm::clamp(point, glm::vec2(clip.corner), glm::vec2(clip.corner + clip.size)));
  };
  waiting_.push_back({{within_clip(rect.corner()), within_clip({rect.right, rect.bottom}) - within_clip(rect.corner())},
                      nullptr,
                      box->color.premultiplied()});
  return true;
}

void Laying::flush() {
  constexpr int strip_pixels = 1 << 16;  // read, blended and written while they are in the cache
  std::erase_if(waiting_, [](const Sheet& sheet) { return sheet.area.size.x <= 0 || sheet.area.size.y <= 0; });
  if (waiting_.empty()) return;
  glm::ivec2 low = waiting_[0].area.corner;
  glm::ivec2 high = low;
  std::vector<RowSource> sources;
  for (const Sheet& sheet : waiting_) {
    low = glm::min(low, sheet.area.corner);
    high = glm::max(high, sheet.area.corner + sheet.area.size);
    sources.push_back(sheet.cached != nullptr ? RowSource(*sheet.cached, sheet.area)
                                              : RowSource(sheet.color, sheet.area));
  }
  const int width = high.x - low.x;
  Image strip;
  for (int bottom = high.y; bottom > low.y; bottom -= strip.height) {
    const glm::ivec2 corner = in_surface({low.x, bottom - 1}, target_);
    page_.read(corner, {width, std::min(1 + strip_pixels / width, bottom - low.y)}, strip);
    for (int row = 0; row < strip.height; ++row) {
      const std::span colors = std::span(strip.pixels).subspan(static_cast<std::size_t>(row) * width, width);
      for (const std::size_t index : indices(waiting_.size())) {
        const auto [first, size] = waiting_[index].area;
        if (const int y = bottom - 1 - row; y >= first.y && y < first.y + size.y)
          blend(sources[index].row(y), colors.subspan(first.x - low.x, size.x));
      }
    }
    page_.write(corner, strip);
  }
  waiting_.clear();
}

MarkPixels sharpened_to(const MarkPixels& coarse, const PixelRect& area) {
  MarkPixels sharp{.bottom_up = {area.size.x, area.size.y}, .corner = area.corner};
  reserve_large(sharp.bottom_up.pixels, static_cast<std::size_t>(area.size.x) * area.size.y);
  RowSource rows(coarse, area);
  for (int y = area.corner.y + area.size.y - 1; y >= area.corner.y; --y) {
    const Color* const row = rows.row(y);
    sharp.bottom_up.pixels.insert(sharp.bottom_up.pixels.end(), row, row + area.size.x);
  }
  return sharp;
}

}  // namespace rankscope
