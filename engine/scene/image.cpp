#include "engine/scene/image.h"

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <memory>

#include <fmt/format.h>
#include <stb_image.h>
#include <stb_image_resize.h>

#include "engine/core/error.h"

namespace rankscope {

namespace {

Error image_failure(const std::string& path, const char* cause) {
  return Error{fmt::format("cannot read the image {}: {}", path, cause)};
}

}  // namespace

std::string read_image_file(const std::string& path) {
  constexpr std::size_t most_bytes = 400'000'000;
  // A path from a data file might name a pipe, which would never end.
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(path, ignored)) throw image_failure(path, "no such file");
  const std::size_t size = std::filesystem::file_size(path, ignored);
  if (size > most_bytes) throw image_failure(path, "it is larger than 400 MB");
  std::string bytes(size, '\0');
  if (!std::ifstream(path, std::ios::binary).read(bytes.data(), std::ssize(bytes)))
    throw image_failure(path, "the file cannot be read");
  return bytes;
}

Image decode_image(std::string_view file_bytes, const std::string& path, int longest_side) {
  constexpr long long most_pixels = 100'000'000;
  const auto* const start = reinterpret_cast<const stbi_uc*>(file_bytes.data());
  const auto size = static_cast<int>(std::min<std::size_t>(file_bytes.size(), std::numeric_limits<int>::max()));
  int width = 0;
  int height = 0;
  if (stbi_info_from_memory(start, size, &width, &height, nullptr) == 0)
    throw image_failure(path, "it is not PNG, JPEG, GIF or BMP");
  if (1LL * width * height > most_pixels) throw image_failure(path, "it has more than 100 million pixels");
  const std::unique_ptr<stbi_uc, void (*)(void*)> bytes(stbi_load_from_memory(start, size, &width, &height, nullptr, 4),
                                                        stbi_image_free);
  if (!bytes || width < 1 || height < 1) throw image_failure(path, "it is damaged");

  Image image = Image::blank(width, height);
  std::copy_n(bytes.get(), image.pixels.size() * sizeof(Color), reinterpret_cast<stbi_uc*>(image.pixels.data()));
  return shrink_image(std::move(image), longest_side);
}

Image shrink_image(Image image, int longest_side) {
  const double shrink = 1.0 * longest_side / std::max(image.width, image.height);
  if (shrink >= 1) return image;
  Image small = Image::blank(std::max(1, static_cast<int>(image.width * shrink)),
                             std::max(1, static_cast<int>(image.height * shrink)));
  stbir_resize_uint8_generic(reinterpret_cast<const stbi_uc*>(image.pixels.data()), image.width, image.height, 0,
                             reinterpret_cast<stbi_uc*>(small.pixels.data()), small.width, small.height, 0, 4, 3, 0,
                             STBIR_EDGE_CLAMP, STBIR_FILTER_BOX, STBIR_COLORSPACE_LINEAR, nullptr);
  return small;
}

}  // namespace rankscope
