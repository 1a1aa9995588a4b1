#include "engine/export/png.h"

#include <glm/common.hpp>

#include "engine/export/png_encoder.h"
#include "engine/render/canvas.h"

namespace rankscope {

void write_png(const Scene& scene, Renderer& renderer, OutputFile& file, Progress& progress, glm::ivec2 tile_size) {
  const glm::ivec2 size = scene.device_size();
  const glm::ivec2 tiles = (size + tile_size - 1) / tile_size;
  progress.begin("Drawing", static_cast<std::size_t>(tiles.x) * tiles.y);
  PngEncoder png(size, false, [&](std::string_view bytes) { file.write(bytes); });
  Canvas canvas(renderer);
  const auto draw_tile = [&](glm::ivec2 corner) {
    progress.throw_if_cancelled();
    canvas.show(scene, PixelRect{corner, glm::min(tile_size, size - corner)});
    canvas.refine();
    progress.advance();
    return canvas.read();
  };
  const auto draw_band = [&](int top) {
    if (tiles.x == 1) return draw_tile({0, top});
    Image band{size.x, std::min(tile_size.y, size.y - top)};
    band.pixels.resize(static_cast<std::size_t>(band.width) * band.height);
    for (int left = 0; left < size.x; left += tile_size.x) {
      const Image tile = draw_tile({left, top});
      for (std::ptrdiff_t row = 0; row < tile.height; ++row) {
        std::copy_n(tile.pixels.begin() + row * tile.width, tile.width, band.pixels.begin() + row * band.width + left);
      }
    }
    return band;
  };
  for (int top = 0; top < size.y; top += tile_size.y) png.write_rows(draw_band(top));
  png.finish();
}

std::string encode_png(const Image& image, bool has_alpha) {
  std::string bytes;
  PngEncoder png({image.width, image.height}, has_alpha, [&](std::string_view more) { bytes += more; });
  png.write_rows(image);
  png.finish();
  return bytes;
}

}  // namespace rankscope
