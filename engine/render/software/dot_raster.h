#pragma once

#include "engine/render/software/column_pieces.h"
#include "engine/scene/image.h"

namespace rankscope {

// What shaders/dot.vert and shape.frag do, by the processor, for the places [begin, end) of the paints' list. The image
// has the grid's size, and is premultiplied and from the bottom up.
void paint_dots(const Dots& dots, std::size_t begin, std::size_t end, const PixelGrid& grid, Image& image);

}  // namespace rankscope
