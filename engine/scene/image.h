#pragma once

#include <string>
#include <vector>

#include "engine/scene/color.h"

namespace rankscope {

struct Image {
  int width = 0;
  int height = 0;
  std::vector<Color> pixels;  // top row first

  static Image blank(int width, int height) {
    return {width, height, std::vector<Color>(static_cast<std::size_t>(width) * height)};
  }

  Color at(int x, int y) const { return pixels[static_cast<std::size_t>(y) * width + x]; }
};

// In proportion, and never enlarged.
Image shrink_image(Image image, int longest_side);

// These throw Error.
std::string read_image_file(const std::string& path);
// PNG, JPEG, GIF or BMP, shrunk to at most `longest_side`. The path is for messages.
Image decode_image(std::string_view file_bytes, const std::string& path, int longest_side);
inline Image load_image(const std::string& path, int longest_side) {
  return decode_image(read_image_file(path), path, longest_side);
}

}  // namespace rankscope
