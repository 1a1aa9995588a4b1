#pragma once

#include "engine/render/bulk_path.h"
#include "engine/render/context.h"
#include "engine/render/shape_pass.h"

namespace rankscope {

// The passes and their shared buffers. Needs a current OpenGL 4.5 context for as long as it lives.
class Renderer {
 public:
  explicit Renderer(Typesetter& typesetter, DrawingPath wanted = DrawingPath::automatic);

  // Hardware or software.
  DrawingPath path() const { return path_; }

  // Has the driver build the shaders that nearly every picture needs. It shapes no text.
  void warm_up();

  // Starts the mark from nothing, in the storage that it has.
  void begin(CachedMark& cached);
  // Without a budget, until it is complete.
  void advance(CachedMark& cached, std::optional<Seconds> budget);

  struct Caches {
    std::span<const CachedMark> marks;  // those of a scene that need one, in order
    const Surface* page;                // what the target draws into
  };
  // Lays the scene over the target, without its background.
  void draw(const Scene& scene, const Target& target, Caches caches = {});
  // Lays a surface of the target's size over it.
  void draw_surface(const Surface& surface, const Target& target, float opacity);

  PassTimers& timers() { return passes_.timers; }

 private:
  void draw_directly(const Mark& mark, const Target& target, const Rect& clip_px);
  void draw_cached(const CachedMark& cached, const Target& target);
  void draw_layer(const Surface& surface, const Target& target, const Rect& clip_px, Blend blend, float weight);

  DrawingPath path_;
  BulkPasses passes_;
  BulkPath bulk_;
  ShapePass shapes_;
  Program layer_{"fullscreen.vert", "layer.frag"};
  Program summed_layer_{"fullscreen.vert", "summed_layer.frag"};
};

}  // namespace rankscope
