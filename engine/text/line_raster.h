#pragma once

#include <pango/pango.h>

#include "engine/text/typesetter.h"

namespace rankscope {

// With `halo_px` above 0, the outline of that width around the glyphs. Throws std::bad_alloc.
TextBitmap rasterise_line(PangoLayoutLine* line, float halo_px);
// At Cairo's current point.
void stroke_halo(cairo_t* cairo, PangoLayoutLine* line, float halo_px);

}  // namespace rankscope
