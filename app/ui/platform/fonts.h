#pragma once

#include <array>
#include <deque>

#include <imgui.h>

#include "engine/text/font_files.h"

namespace rankscope {

// The fonts of ImGui's own text, sharp at any scale. Sizes are in layout pixels.
class Fonts {
 public:
  enum class Face { body, strong, small };
  static constexpr std::array<float, 3> em_px = {13, 13, 11.5F};

  // Adds the characters of these names, so that they can be typed into the search box.
  void cover_characters(std::span<const std::string> names);
  // Between frames.
  void prepare(float scale);

  // Follow with ImGui::PopFont().
  void push(Face face) const;
  float line_px(Face face) const;
  float width_px(Face face, const std::string& line) const;
  // In the current ImGui window, from the line's top left corner.
  void draw(Face face, const std::string& line, ImVec2 corner_px, ImU32 color) const;

 private:
  ImFont* font(Face face) const { return fonts_[static_cast<std::size_t>(face)]; }
  void build();

  std::vector<FontFile> fallbacks_;
  std::deque<std::vector<ImWchar>> fallback_ranges_;  // the atlas points into these
  std::array<ImFont*, 3> fonts_{};
  float atlas_scale_ = 0;
  bool is_stale_ = true;
};

}  // namespace rankscope
