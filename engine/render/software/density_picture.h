#pragma once

#include "engine/render/software/column_pieces.h"
#include "engine/scene/image.h"

namespace rankscope {

// The plain twin of all the density's shaders. The image has the grid's size, and is premultiplied and from the bottom
// up.
Image paint_density(const Density& density, const PixelGrid& pixels);

}  // namespace rankscope
