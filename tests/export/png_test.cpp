#include "engine/export/png.h"

#include <gtest/gtest.h>
#include <png.h>

#include "engine/core/random.h"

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

TEST(Png, HoldsEveryPixelAndIsCompressed) {
  for (const glm::ivec2 size : {glm::ivec2(1, 1), glm::ivec2(701, 450), glm::ivec2(70'000, 3)}) {
    for (const bool has_alpha : {false, true}) {
      const Image image = half_noise(size, has_alpha);
      const std::string bytes = encode_png(image, has_alpha);
      EXPECT_TRUE(decode_strictly(bytes) == image.pixels) << size.x;
      EXPECT_LT(bytes.size(), 200 + image.pixels.size() * (has_alpha ? 2.2 : 1.7));
    }
  }
}

}  // namespace
}  // namespace rankscope
