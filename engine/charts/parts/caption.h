#pragma once

#include "engine/style/theme.h"
#include "engine/text/typesetter.h"

namespace rankscope {

// The lines under a picture.
class Caption {
 public:
  Caption() = default;
  Caption(const std::string& text, bool is_presenting, float width_px, Typesetter& type);

  float height_px() const;
  // At the foot of `page`.
  void draw(Scene& scene, const Rect& page, const Theme& theme) const;

 private:
  bool is_presenting_ = false;
  Font font_;
  std::vector<std::string> lines_;
};

}  // namespace rankscope
