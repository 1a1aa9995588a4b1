#pragma once

#include <memory>
#include <string>
#include <vector>

#include "engine/scene/scene.h"

using cairo_t = struct _cairo;  // NOLINT(bugprone-reserved-identifier): Cairo's own name

namespace rankscope {

struct TextBitmap {
  glm::ivec2 size{};
  glm::ivec2 offset{};  // of the top left corner, from the start of the baseline
  std::vector<std::uint8_t> coverage;
  // Of the same size: the glyphs that have colours of their own, such as emoji. Null if there are none.
  std::shared_ptr<const Image> colored;
};

// Shapes text in any script with Pango: Inter where it has the glyphs, and the system's fonts elsewhere.
// Metrics are unhinted, so a width measured once holds at every scale. Use it from one thread.
class Typesetter {
 public:
  Typesetter();
  ~Typesetter();

  float width_px(const std::string& text, const Font& font);
  // The text, cut with an ellipsis if it is wider than `room_px`.
  std::string fit(const std::string& text, const Font& font, float room_px);
  // Broken at spaces into at most `most_lines` lines; the last is cut to fit.
  std::vector<std::string> wrap(const std::string& text, const Font& font, float room_px, std::size_t most_lines);
  Rect bounds(const Text& text);
  // The start of its baseline, in whole device pixels.
  glm::ivec2 device_origin(const Text& text, float scale);

  // With `halo_px` above 0, the outline of that width around the glyphs.
  TextBitmap rasterise(const std::string& text, const Font& font, float halo_px);
  // The same at Cairo's current point, which is the start of the baseline. The glyphs stay real text in a PDF.
  void draw(cairo_t* cairo, const std::string& text, const Font& font, float halo_px);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

// Valid UTF-8 on one line: control characters become spaces.
std::string printable(std::string_view text);

// Up to three letters that stand for a name: "R. Madrid" gives "RM", and "Barcelona" gives "BAR".
std::string initials(const std::string& name);

}  // namespace rankscope
