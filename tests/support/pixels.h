#pragma once

#include <gtest/gtest.h>

#include "engine/export/png.h"
#include "engine/render/canvas.h"
#include "engine/render/headless_context.h"
#include "engine/scene/image_difference.h"

namespace rankscope {

inline void PrintTo(Color color, std::ostream* out) {  // NOLINT(readability-identifier-naming): GoogleTest's name
  *out << "rgba(" << +color.red << ", " << +color.green << ", " << +color.blue << ", " << +color.alpha << ")";
}

inline void PrintTo(DrawingPath path, std::ostream* out) {  // NOLINT(readability-identifier-naming): likewise
  *out << drawing_path_name(path);
}

}  // namespace rankscope

namespace rankscope::testing {

class GlTest : public ::testing::Test {
 protected:
  explicit GlTest(DrawingPath path = DrawingPath::automatic) : renderer(type, path) {}

  Image draw(Scene scene) { return render_image(renderer, std::move(scene)); }

  HeadlessContext context;
  Typesetter type;
  Renderer renderer;
};

class EitherPathTest : public GlTest, public ::testing::WithParamInterface<DrawingPath> {
 protected:
  EitherPathTest() : GlTest(GetParam()) {}
};

#define RANKSCOPE_ON_BOTH_PATHS(suite)                                                               \
  INSTANTIATE_TEST_SUITE_P(, suite, ::testing::Values(DrawingPath::hardware, DrawingPath::software), \
                           ::testing::PrintToStringParamName())

inline Color pixel_at(const Image& image, glm::vec2 point) {
  return image.at(static_cast<int>(point.x), static_cast<int>(point.y));
}

inline ::testing::AssertionResult has_color(const Image& image, glm::vec2 point, Color wanted, int tolerance = 4) {
  if (color_distance(pixel_at(image, point), wanted) <= tolerance) return ::testing::AssertionSuccess();
  return ::testing::AssertionFailure() << "at " << point.x << ", " << point.y << " is "
                                       << ::testing::PrintToString(pixel_at(image, point)) << ", not "
                                       << ::testing::PrintToString(wanted);
}

// Allows a mean error, and a share of pixels that are off by more than `large`. On failure it saves the difference.
inline ::testing::AssertionResult look_alike(const Image& a, const Image& b, double mean_error, int large,
                                             double large_share) {
  if (a.width != b.width || a.height != b.height) return ::testing::AssertionFailure() << "the sizes differ";
  double sum = 0;
  double outliers = 0;
  for (std::size_t index = 0; index < a.pixels.size(); ++index) {
    const int distance = color_distance(a.pixels[index], b.pixels[index]);
    sum += distance;
    outliers += distance > large;
  }
  const auto count = static_cast<double>(a.pixels.size());
  if (sum / count <= mean_error && outliers / count <= large_share) return ::testing::AssertionSuccess();
  const std::string path = ::testing::TempDir() + "rankscope-difference.png";
  OutputFile file(path);
  file.write(encode_png(picture_of_difference(a, b)));
  file.commit();
  return ::testing::AssertionFailure() << "mean error " << sum / count << "; " << outliers / count
                                       << " of the pixels are off by more than " << large << "; see " << path;
}

}  // namespace rankscope::testing
