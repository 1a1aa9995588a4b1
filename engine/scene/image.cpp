#include "engine/scene/image.h"

#include <algorithm>
#include <cstring>
#include <filesystem>
#include <memory>

#include <fmt/core.h>
#include <stb_image.h>
#include <stb_image_resize.h>

#include "engine/core/error.h"

namespace rankscope {

Image load_image(const std::string& path, int longest_side) {
  constexpr long long most_pixels = 100'000'000;
  const auto failure = [&](const char* cause) {
    return Error(fmt::format("cannot read the image {}: {}", path, cause));
  };
  // A path from a data file might name a pipe, which would never end.
  if (std::error_code ignored; !std::filesystem::is_regular_file(path, ignored)) throw failure("no such file");
  int width = 0;
  int height = 0;
  if (stbi_info(path.c_str(), &width, &height, nullptr) == 0) throw failure("it is not PNG, JPEG, GIF or BMP");
  if (1LL * width * height > most_pixels) throw failure("it has more than 100 million pixels");
  const std::unique_ptr<stbi_uc, void (*)(void*)> bytes(stbi_load(path.c_str(), &width, &height, nullptr, 4),
                                                        stbi_image_free);
  if (!bytes || width < 1 || height < 1) throw failure("it is damaged");

  const double shrink = std::min(1.0, 1.0 * longest_side / std::max(width, height));
  Image image{std::max(1, static_cast<int>(width * shrink)), std::max(1, static_cast<int>(height * shrink))};
  image.pixels.resize(static_cast<std::size_t>(image.width) * image.height);
  auto* const pixels = reinterpret_cast<stbi_uc*>(image.pixels.data());
  if (shrink < 1) {
    stbir_resize_uint8_srgb(bytes.get(), width, height, 0, pixels, image.width, image.height, 0, 4, 3, 0);
  } else {
    std::memcpy(pixels, bytes.get(), image.pixels.size() * sizeof(Color));
  }
  return image;
}

}  // namespace rankscope
