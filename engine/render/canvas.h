#pragma once

#include "engine/render/renderer.h"
#include "engine/render/video_memory.h"

namespace rankscope {

// A scene, drawn into a texture. The window, the command line and the tests all draw through it.
// Bulk marks that stay equal from one scene to the next are not drawn again; the others are drawn within a time
// budget, so a slow driver shows a sample of the items at once and the rest over the next frames.
class Canvas {
 public:
  // While a picture keeps changing, a frame may take this long to draw items; once it is still, the longer time.
  static constexpr Seconds moving_budget{0.028};
  static constexpr Seconds resting_budget{0.1};

  explicit Canvas(Renderer& renderer) : renderer_(renderer) {}

  // `tile` is the part to draw, in device pixels; by default, all of it.
  void show(Scene scene, std::optional<PixelRect> tile = std::nullopt);
  // Without a budget, until it is complete. It starts again if the driver may have erased what was drawn.
  void refine(std::optional<Seconds> budget = std::nullopt);
  bool is_complete() const { return is_complete_; }

  const Scene& scene() const { return scene_; }
  const Surface& surface() const { return surface_; }
  // Those of the scene's marks that have storage of their own.
  std::span<const CachedMark> cached_marks() const { return cached_; }
  // Premultiplied, which matters only if the background is transparent.
  Image read() const;

 private:
  void start_again_if_erased();

  Renderer& renderer_;
  Scene scene_;
  Target target_;
  Surface surface_;
  std::vector<CachedMark> cached_;
  bool is_complete_ = true;
  bool is_new_ = false;  // the scene has not been drawn at all
  std::uint64_t epoch_ = video_memory_epoch();
};

// For pictures that fit one texture.
Image render_image(Renderer& renderer, Scene scene);

}  // namespace rankscope
