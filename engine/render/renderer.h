#pragma once

#include "engine/render/density_pass.h"
#include "engine/render/dot_pass.h"
#include "engine/render/pass_timers.h"
#include "engine/render/shape_pass.h"
#include "engine/render/strand_pass.h"

namespace rankscope {

// A bulk mark, drawn a part at a time into storage of its own and kept until the mark changes.
struct CachedMark {
  Mark mark;
  Rect clip_px;
  Target target;
  std::size_t drawn = 0;  // items, out of item_count()
  // Device pixels, from the left, that have been drawn again with all the items. The rest shows the first `drawn`.
  int finished_width = 0;
  bool is_resolved = false;
  Surface surface;
  std::unique_ptr<DensityField> field;

  std::size_t item_count() const;
  bool is_complete() const { return drawn == item_count() || finished_width >= target.tile.size.x; }
  // A crowd of blended strands is quicker to finish strip by strip, where its links can merge, than item by item.
  bool suits_strips() const;
  // Of the clip, between these device pixels of the tile.
  Rect strip_px(int left, int right) const;
};

// The passes and their shared buffers. Needs a current OpenGL 4.5 context for as long as it lives.
class Renderer {
 public:
  explicit Renderer(Typesetter& typesetter) : shapes_(ladders_, typesetter, timers_) {}

  // Marks that need storage of their own, or that may take more than a frame.
  static bool needs_cache(const Mark& mark);
  // Roughly, the work of drawing the whole mark, in points.
  static double workload(const Mark& mark);

  static void begin(CachedMark& cached);
  void advance(CachedMark& cached, std::size_t items);
  void finish_strip(CachedMark& cached, int width);

  // Lays the scene over the target, without its background. `cached` holds its marks that need a cache, in order.
  void draw(const Scene& scene, const Target& target, std::span<CachedMark> cached = {});
  // Lays a surface of the target's size over it.
  void draw_surface(const Surface& surface, const Target& target, float opacity);

  PassTimers& timers() { return timers_; }

 private:
  void draw_cached(CachedMark& cached, const Target& target);
  void draw_layer(const Surface& surface, const Target& target, const Rect& clip_px, Blend blend, float weight);

  PassTimers timers_;
  Ladders ladders_;
  TrackBuffers tracks_;
  StrandPass strands_{tracks_, ladders_};
  DensityPass density_{tracks_, ladders_};
  DotPass dots_{ladders_};
  ShapePass shapes_;
  Program layer_{"fullscreen.vert", "layer.frag"};
};

}  // namespace rankscope
