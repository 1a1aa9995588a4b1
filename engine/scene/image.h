#pragma once

#include <string>
#include <vector>

#include "engine/scene/color.h"

namespace rankscope {

struct Image {
  int width = 0;
  int height = 0;
  std::vector<Color> pixels;  // top row first

  Color at(int x, int y) const { return pixels[static_cast<std::size_t>(y) * width + x]; }
};

// In proportion, and never enlarged.
Image shrink_image(Image image, int longest_side);

// Reads PNG, JPEG, GIF or BMP, shrunk to at most `longest_side`. Throws Error.
Image load_image(const std::string& path, int longest_side);

}  // namespace rankscope
