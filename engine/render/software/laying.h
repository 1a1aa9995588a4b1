#pragma once

#include "engine/render/cached_mark.h"

namespace rankscope {

// Lays a cached mark's colours over the page by plain loops, several times as fast as a software driver's shader.
// The page has the size of the mark's tile.
void lay_over(const CachedMark& cached, const Surface& page);

// The same picture with one pixel for each device pixel of `area`.
MarkPixels sharpened_to(const MarkPixels& coarse, const PixelRect& area);

}  // namespace rankscope
