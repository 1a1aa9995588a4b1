#include "engine/export/png_encoder.h"

#include <gtest/gtest.h>
#include <png.h>

#include "engine/core/random.h"
#include "tests/support/thread_count.h"

namespace rankscope {
namespace {

// Noise, which cannot be compressed, above flat colour.
Image half_noise(glm::ivec2 size, bool has_alpha) {
  Random random(3);
  Image image{size.x, size.y, std::vector(static_cast<std::size_t>(size.x) * size.y, rgb(0x3366cc))};
  const auto byte = [&] { return static_cast<std::uint8_t>(random.below(256)); };
  for (Color& pixel : std::span(image.pixels).first((image.pixels.size() + 1) / 2))
    pixel = {byte(), byte(), byte(), has_alpha ? byte() : std::uint8_t{255}};
  return image;
}

std::string encode_in_bands(const Image& image, bool has_alpha, int band_height, int threads) {
  const testing::ThreadCount count(threads);
  std::string bytes;
  PngEncoder png({image.width, image.height}, has_alpha, [&](std::string_view more) { bytes += more; });
  for (int top = 0; top < image.height; top += band_height) {
    const int height = std::min(band_height, image.height - top);
    const auto first = image.pixels.begin() + std::ptrdiff_t{top} * image.width;
    png.write_rows({image.width, height, {first, first + std::ptrdiff_t{height} * image.width}});
  }
  png.finish();
  return bytes;
}

// libpng checks both kinds of checksum.
std::vector<Color> decode_strictly(const std::string& bytes) {
  png_image png{.version = PNG_IMAGE_VERSION};
  EXPECT_NE(png_image_begin_read_from_memory(&png, bytes.data(), bytes.size()), 0) << png.message;
  png.format = PNG_FORMAT_RGBA;
  std::vector<Color> pixels(std::size_t{png.width} * png.height);
  EXPECT_NE(png_image_finish_read(&png, nullptr, pixels.data(), 0, nullptr), 0) << png.message;
  EXPECT_EQ(png.warning_or_error, 0U) << png.message;
  return pixels;
}

TEST(PngEncoder, ItsStripsMakeOneValidFileWithTheSameBytesAtAnyThreadCount) {
  for (const glm::ivec2 size : {glm::ivec2(1, 1), glm::ivec2(701, 450), glm::ivec2(70'000, 3)}) {
    for (const bool has_alpha : {false, true}) {
      const Image image = half_noise(size, has_alpha);
      const std::string bytes = encode_in_bands(image, has_alpha, 200, 1);
      EXPECT_TRUE(decode_strictly(bytes) == image.pixels) << size.x;
      EXPECT_TRUE(encode_in_bands(image, has_alpha, 200, 3) == bytes) << size.x;
      EXPECT_LT(bytes.size(), 200 + image.pixels.size() * (has_alpha ? 2.2 : 1.7));
    }
  }
}

}  // namespace
}  // namespace rankscope
