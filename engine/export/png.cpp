#include "engine/export/png.h"

#include <glm/common.hpp>
#include <png.h>

#include "engine/core/error.h"
#include "engine/render/canvas.h"

namespace rankscope {
namespace {

class PngEncoder {
 public:
  using Sink = std::function<void(std::string_view)>;

  PngEncoder(glm::ivec2 size, bool has_alpha, Sink sink) : sink_(std::move(sink)) {
    // libpng lets its callbacks leave by an exception in place of its own longjmp.
    const auto fail = [](png_structp, png_const_charp message) {
      throw Error(std::string("cannot encode PNG: ") + message);
    };
    state_.png = png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, fail, nullptr);
    state_.info = png_create_info_struct(state_.png);
    if (state_.info == nullptr) throw std::bad_alloc();
    const auto write = [](png_structp png, png_bytep bytes, std::size_t count) {
      (*static_cast<Sink*>(png_get_io_ptr(png)))({reinterpret_cast<const char*>(bytes), count});
    };
    png_set_write_fn(state_.png, &sink_, write, [](png_structp) {});
    png_set_IHDR(state_.png, state_.info, size.x, size.y, 8, has_alpha ? PNG_COLOR_TYPE_RGBA : PNG_COLOR_TYPE_RGB,
                 PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_set_sRGB(state_.png, state_.info, PNG_sRGB_INTENT_PERCEPTUAL);
    // The defaults take longer than drawing the chart, for a slightly smaller file.
    png_set_filter(state_.png, 0, PNG_FILTER_SUB);
    png_set_compression_level(state_.png, 3);
    png_write_info(state_.png, state_.info);
    if (!has_alpha) png_set_filler(state_.png, 0, PNG_FILLER_AFTER);
  }

  void write_rows(const Image& rows) const {
    for (std::size_t start = 0; start < rows.pixels.size(); start += rows.width) {
      png_write_row(state_.png, reinterpret_cast<png_const_bytep>(&rows.pixels[start]));
    }
  }
  void finish() const { png_write_end(state_.png, nullptr); }

 private:
  struct State {
    png_structp png = nullptr;
    png_infop info = nullptr;

    State() = default;
    State(const State&) = delete;
    State& operator=(const State&) = delete;
    ~State() { png_destroy_write_struct(&png, &info); }
  };

  Sink sink_;
  State state_;
};

}  // namespace

void write_png(const Scene& scene, Renderer& renderer, OutputFile& file, Progress& progress, glm::ivec2 tile_size) {
  const glm::ivec2 size = scene.device_size();
  const glm::ivec2 tiles = (size + tile_size - 1) / tile_size;
  progress.begin("Drawing", static_cast<std::size_t>(tiles.x) * tiles.y);
  const PngEncoder png(size, false, [&](std::string_view bytes) { file.write(bytes); });
  Canvas canvas(renderer);
  Image band{size.x};
  for (int top = 0; top < size.y; top += tile_size.y) {
    band.height = std::min(tile_size.y, size.y - top);
    band.pixels.resize(static_cast<std::size_t>(band.width) * band.height);
    for (int left = 0; left < size.x; left += tile_size.x) {
      progress.throw_if_cancelled();
      canvas.show(scene, PixelRect{{left, top}, glm::min(tile_size, size - glm::ivec2(left, top))});
      canvas.refine();
      const Image tile = canvas.read();
      for (std::ptrdiff_t row = 0; row < tile.height; ++row) {
        std::copy_n(tile.pixels.begin() + row * tile.width, tile.width, band.pixels.begin() + row * band.width + left);
      }
      progress.advance();
    }
    png.write_rows(band);
  }
  png.finish();
}

std::string encode_png(const Image& image, bool has_alpha) {
  std::string bytes;
  const PngEncoder png({image.width, image.height}, has_alpha, [&](std::string_view more) { bytes += more; });
  png.write_rows(image);
  png.finish();
  return bytes;
}

}  // namespace rankscope
