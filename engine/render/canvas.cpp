#include "engine/render/canvas.h"

#include <algorithm>

namespace rankscope {
namespace {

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
  is_new_ = true;

  std::vector<CachedMark> spare = std::exchange(cached_, {});
  std::vector<std::size_t> changed;
  for (const Layer& layer : scene_.layers) {
    for (const Mark& mark : layer.marks) {
      if (!needs_cache(mark)) continue;
      const auto same =
          std::ranges::find_if(spare, [&](const CachedMark& old) { return can_reuse(old, mark, layer.clip, target_); });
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
    renderer_.begin(cached);
  }
}

void Canvas::start_again_if_erased() {
  const std::uint64_t epoch = video_memory_epoch();
  if (std::exchange(epoch_, epoch) == epoch || surface_.framebuffer() == 0) return;
  for (CachedMark& cached : cached_) renderer_.begin(cached);
  is_complete_ = false;
  is_new_ = true;
}

void Canvas::refine(std::optional<Seconds> budget) {
  start_again_if_erased();
  if (is_complete_) return;
  const auto is_unfinished = [](const CachedMark& cached) { return !cached.is_complete(); };
  if (budget) *budget /= std::max<double>(1, std::count_if(cached_.begin(), cached_.end(), is_unfinished));
  bool has_changed = std::exchange(is_new_, false);
  for (CachedMark& cached : cached_) {
    if (cached.is_complete() || (budget && !cached.job->is_ready_for_more())) continue;
    renderer_.advance(cached, budget);
    has_changed = true;
  }
  if (!has_changed) return;
  surface_.clear(scene_.background);
  renderer_.draw(scene_, target_, {cached_, &surface_});
  is_complete_ = std::none_of(cached_.begin(), cached_.end(), is_unfinished);
  if (!budget && epoch_ != video_memory_epoch()) refine();
}

Image Canvas::read() const {
  Image image;
  surface_.read({0, 0}, surface_.size(), image);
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
