#pragma once

#include "engine/core/output_file.h"
#include "engine/core/progress.h"
#include "engine/scene/scene.h"

namespace rankscope {

class Renderer;

// Draws a row of tiles at a time, so that neither the driver's limits nor memory bound the picture's height.
void write_png(const Scene& scene, Renderer& renderer, OutputFile& file, Progress& progress,
               glm::ivec2 tile_size = {4096, 2160});

std::string encode_png(const Image& image, bool has_alpha = true);

}  // namespace rankscope
