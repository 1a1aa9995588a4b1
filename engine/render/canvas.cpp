#include "engine/render/canvas.h"

#include <algorithm>

#include "engine/render/context.h"

namespace rankscope {
namespace {

constexpr double first_batch_points = 1500;
// Large enough for links to merge, and small enough that their lists take little memory.
constexpr double largest_batch_points = 4'000'000;
// Items that must be drawn in order are no fair sample: the next ones may be the first that are in view.
constexpr double largest_ordered_batch_points = 6000;

bool can_reuse(const CachedMark& cached, const Mark& mark, const Rect& clip_px, const Target& target) {
  // A density field covers the whole plot, so it serves every tile.
  const bool fits = std::holds_alternative<Density>(mark) ||
                    (cached.target.tile == target.tile && cached.target.scale == target.scale);
  return fits && cached.clip_px == clip_px && cached.mark == mark;
}

}  // namespace

void Canvas::show(Scene scene, std::optional<PixelRect> tile) {
  scene_ = std::move(scene);
  const PixelRect area = tile.value_or(PixelRect{.size = scene_.device_size()});
  surface_.reshape(area.size, GL_RGBA8);
  target_ = {.framebuffer = surface_.framebuffer(), .tile = area, .scale = scene_.scale};
  is_complete_ = false;

  std::vector<CachedMark> spare = std::exchange(cached_, {});
  std::vector<std::size_t> changed;
  for (const Layer& layer : scene_.layers) {
    for (const Mark& mark : layer.marks) {
      if (!Renderer::needs_cache(mark)) continue;
      const auto same = std::find_if(spare.begin(), spare.end(),
                                     [&](const CachedMark& old) { return can_reuse(old, mark, layer.clip, target_); });
      if (same == spare.end()) {
        changed.push_back(cached_.size());
        cached_.push_back({mark, layer.clip, target_});
      } else {
        cached_.push_back(std::move(*same));
        spare.erase(same);
      }
    }
  }
  for (std::size_t index = 0; index < changed.size(); ++index) {
    CachedMark& cached = cached_[changed[index]];
    if (index < spare.size()) {
      cached.surface = std::move(spare[index].surface);
      cached.field = std::move(spare[index].field);
    }
    Renderer::begin(cached);
  }
}

void Canvas::advance_by_strip(CachedMark& cached, Seconds budget) {
  constexpr double narrowest_strip = 48;
  const auto start = std::chrono::steady_clock::now();
  const int width = static_cast<int>(std::clamp(strip_pixels_per_second_ * budget.count(), narrowest_strip, 1e5));
  renderer_.finish_strip(cached, width);
  glFinish();
  const Seconds spent = std::chrono::steady_clock::now() - start;
  // An empty margin is no guide to the crowd beside it.
  strip_pixels_per_second_ = std::min(width / spent.count(), 2 * width / std::max(budget.count(), 1e-3));
}

void Canvas::advance(CachedMark& cached, std::optional<Seconds> budget) {
  const double items_per_point =
      static_cast<double>(cached.item_count()) / std::max(1.0, Renderer::workload(cached.mark));
  const auto* const strands = std::get_if<Strands>(&cached.mark);
  const bool is_in_order = strands != nullptr && strands->blend == Blend::stacked;
  const auto start = std::chrono::steady_clock::now();
  double points = budget ? first_batch_points : largest_batch_points;
  for (double points_done = 0; !cached.is_complete();) {
    renderer_.advance(cached, static_cast<std::size_t>(points * items_per_point) + 1);
    if (!budget) continue;
    glFinish();
    // The next batch is what the rate so far allows in the time that is left.
    points_done += points;
    const Seconds spent = std::chrono::steady_clock::now() - start;
    points = std::min({points_done * (*budget - spent) / spent, 8 * points_done,
                       is_in_order ? largest_ordered_batch_points : largest_batch_points});
    if (points < first_batch_points / 2) break;
  }
}

void Canvas::refine(std::optional<Seconds> budget) {
  if (is_complete_) return;
  const auto is_unfinished = [](const CachedMark& cached) { return !cached.is_complete(); };
  if (budget) *budget /= std::max<double>(1, std::count_if(cached_.begin(), cached_.end(), is_unfinished));
  for (CachedMark& cached : cached_) {
    if (cached.is_complete()) continue;
    if (!cached.suits_strips()) {
      advance(cached, budget);
    } else if (budget) {
      advance_by_strip(cached, *budget);
    } else {
      renderer_.finish_strip(cached, target_.tile.size.x);
    }
  }
  surface_.clear(scene_.background);
  renderer_.draw(scene_, target_, cached_);
  is_complete_ = std::none_of(cached_.begin(), cached_.end(), is_unfinished);
}

Image Canvas::read() const {
  Image image{surface_.size().x, surface_.size().y};
  image.pixels.resize(static_cast<std::size_t>(image.width) * image.height);
  glGetTextureImage(surface_.texture(), 0, GL_RGBA, GL_UNSIGNED_BYTE,
                    static_cast<GLsizei>(image.pixels.size() * sizeof(Color)), image.pixels.data());
  throw_on_gl_error();
  const auto row = [&](std::ptrdiff_t y) { return image.pixels.begin() + y * image.width; };
  for (int y = 0; y < image.height / 2; ++y) std::swap_ranges(row(y), row(y + 1), row(image.height - 1 - y));
  return image;
}

Image render_image(Renderer& renderer, Scene scene) {
  Canvas canvas(renderer);
  canvas.show(std::move(scene));
  canvas.refine();
  return canvas.read();
}

}  // namespace rankscope
