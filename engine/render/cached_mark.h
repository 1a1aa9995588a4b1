#pragma once

#include <chrono>
#include <optional>

#include "engine/render/density_pass.h"
#include "engine/scene/scene.h"

namespace rankscope {

using Seconds = std::chrono::duration<double>;

struct CachedMark;

// What is left to do for one mark.
class MarkJob {
 public:
  virtual ~MarkJob() = default;

  // Asked once in a frame. If not, the frame leaves the mark as it is.
  virtual bool is_ready_for_more() { return true; }
  // Draws some more, or all that is left if there is no budget. Returns whether the mark is complete.
  virtual bool advance(CachedMark& cached, std::optional<Seconds> budget) = 0;
};

// What the processor drew of a mark's clip, premultiplied. Each pixel stands for `side` × `side` device pixels.
struct MarkPixels {
  Image bottom_up;
  glm::ivec2 corner{};  // the top left one's place in the whole picture, in its own pixels
  int side = 1;
};

// A bulk mark, drawn a part at a time into storage of its own and kept until the mark changes.
struct CachedMark {
  Mark mark;
  Rect clip_px;
  Target target;
  double drawn = 0;  // the share of its items that show
  // For a Density, the field, and otherwise the pixels if there are any. Else the surface holds premultiplied colours,
  // or in floats, the summed colour and area of strands that blend.
  MarkPixels pixels;
  Surface surface;
  std::unique_ptr<DensityField> field;
  std::unique_ptr<MarkJob> job;

  bool is_complete() const { return job == nullptr; }
  // Makes the surface the target, with nothing on it.
  void clear_surface(GLenum format);
};

Blend blend_of(const Mark& mark);
// Of Strands, Density or Dots, and otherwise null.
const Paints* paints_of(const Mark& mark);
// Roughly, the work of drawing the whole mark, in points. An item that is not chosen counts for a little.
double workload(const Mark& mark);
// Marks that need storage of their own, or that may take more than a frame.
bool needs_cache(const Mark& mark);

// The first place of a list's `share`, such that successive shares leave no gap.
inline std::size_t place_at(double share, std::size_t list_size) {
  return static_cast<std::size_t>(share * static_cast<double>(list_size));
}

}  // namespace rankscope
