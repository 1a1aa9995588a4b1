#include "engine/scene/image_difference.h"

#include <algorithm>

#include <glm/vec3.hpp>

namespace rankscope {
namespace {

glm::ivec3 channels_of(Color color) { return {color.red, color.green, color.blue}; }

int largest_channel(glm::ivec3 channels) {
  return std::max({std::abs(channels.x), std::abs(channels.y), std::abs(channels.z)});
}

}  // namespace

int color_distance(Color a, Color b) { return largest_channel(channels_of(a) - channels_of(b)); }

ImageDifference difference_between(const Image& a, const Image& b) {
  constexpr int side = 8;
  ImageDifference difference;
  for (int top = 0; top < a.height; top += side) {
    for (int left = 0; left < a.width; left += side) {
      glm::ivec3 patch(0);
      for (int y = top; y < std::min(top + side, a.height); ++y) {
        for (int x = left; x < std::min(left + side, a.width); ++x) {
          patch += channels_of(a.at(x, y)) - channels_of(b.at(x, y));
          difference.mean += color_distance(a.at(x, y), b.at(x, y));
        }
      }
      difference.worst_patch = std::max(difference.worst_patch, largest_channel(patch) / double{side * side});
    }
  }
  difference.mean /= static_cast<double>(a.pixels.size());
  return difference;
}

Image picture_of_difference(const Image& a, const Image& b) {
  Image picture = a;
  std::ranges::transform(a.pixels, b.pixels, picture.pixels.begin(), [](Color first, Color second) {
    return rgb(0x010101 * (255 - color_distance(first, second)));
  });
  return picture;
}

}  // namespace rankscope
