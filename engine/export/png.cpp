#include "engine/export/png.h"

#include <glm/common.hpp>
#include <png.h>

#include "engine/core/error.h"
#include "engine/render/canvas.h"

namespace rankscope {
namespace {

using PngSink = std::function<void(std::string_view)>;

// `rows_from` gives some of the rows, from this one down.
void encode_rows(glm::ivec2 size, bool has_alpha, const std::function<Image(int top)>& rows_from, PngSink sink) {
  // libpng lets its callbacks leave by an exception in place of its own longjmp.
  const auto fail = [](png_structp, png_const_charp why) { throw Error(std::string("cannot encode PNG: ") + why); };
  const auto write = [](png_structp png, png_bytep bytes, std::size_t count) {
    (*static_cast<PngSink*>(png_get_io_ptr(png)))({reinterpret_cast<const char*>(bytes), count});
  };
  png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, fail, nullptr);
  png_infop info = png_create_info_struct(png);
  const std::shared_ptr<void> owner(nullptr, [&](void*) { png_destroy_write_struct(&png, &info); });
  if (info == nullptr) throw std::bad_alloc();
  png_set_write_fn(png, &sink, write, [](png_structp) {});
  png_set_IHDR(png, info, size.x, size.y, 8, has_alpha ? PNG_COLOR_TYPE_RGBA : PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE,
               PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
  png_set_sRGB(png, info, PNG_sRGB_INTENT_PERCEPTUAL);
  // The defaults take several times as long as drawing a chart does, for a slightly smaller file.
  png_set_compression_level(png, 2);
  png_set_filter(png, PNG_FILTER_TYPE_DEFAULT, PNG_FILTER_SUB);
  png_write_info(png, info);
  if (!has_alpha) png_set_filler(png, 0, PNG_FILLER_AFTER);
  for (int top = 0; top < size.y;) {
    const Image rows = rows_from(top);
    for (std::ptrdiff_t row = 0; row < rows.height; ++row, ++top)
      png_write_row(png, reinterpret_cast<png_const_bytep>(&rows.pixels[row * rows.width]));
  }
  png_write_end(png, info);
}

}  // namespace

void write_png(const Scene& scene, Renderer& renderer, OutputFile& file, Progress& progress, glm::ivec2 tile_size) {
  const glm::ivec2 size = scene.device_size();
  const glm::ivec2 tiles = (size + tile_size - 1) / tile_size;
  progress.begin("Drawing", static_cast<std::size_t>(tiles.x) * tiles.y);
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
  encode_rows(size, false, draw_band, [&](std::string_view bytes) { file.write(bytes); });
}

std::string encode_png(const Image& image, bool has_alpha) {
  std::string bytes;
  const auto all_rows = [&](int /*top*/) { return image; };
  encode_rows({image.width, image.height}, has_alpha, all_rows, [&](std::string_view more) { bytes += more; });
  return bytes;
}

}  // namespace rankscope
