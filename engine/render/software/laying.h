#pragma once

#include "engine/render/cached_mark.h"

namespace rankscope {

// Lays large areas over a page by plain loops, several times as fast as a software driver's shaders. Those that follow
// one another share one trip through the page.
class Laying {
 public:
  // `target` draws into the whole page.
  Laying(const Surface& page, const Target& target) : page_(page), target_(target) {}

  // Returns whether it takes the mark: one with cached colours, which must live until the flush, or a large, plain box.
  bool add(const Mark& mark, const CachedMark* cached, const Rect& clip_px);
  bool has_work() const { return !waiting_.empty(); }
  // Before anything else is drawn.
  void flush();

 private:
  struct Sheet {
    PixelRect area;
    const CachedMark* cached = nullptr;
    Color color;  // premultiplied, if there is no mark
  };

  const Surface& page_;
  Target target_;
  std::vector<Sheet> waiting_;
};

// The same picture with one pixel for each device pixel of `area`.
MarkPixels sharpened_to(const MarkPixels& coarse, const PixelRect& area);

}  // namespace rankscope
