#include "engine/charts/parts/caption.h"

#include "engine/style/marks.h"

namespace rankscope {

Caption::Caption(const std::string& text, bool is_presenting, float width_px, Typesetter& type)
    : is_presenting_(is_presenting),
      font_(is_presenting ? fonts::spoken : fonts::small),
      lines_(type.wrap(text, font_, width_px, 4)) {}

float Caption::height_px() const {
  // On the stage one line gets the room of two, so that most slides have their plot in the same place.
  const auto lines = static_cast<float>(is_presenting_ && lines_.size() == 1 ? 2 : lines_.size());
  return lines_.empty() ? 0 : 6 + std::round(spacing::leading * font_.size_px) * lines;
}

void Caption::draw(Scene& scene, const Rect& page, const Theme& theme) const {
  const float line_px = std::round(spacing::leading * font_.size_px);
  const glm::vec2 pen(page.left, page.bottom - height_px() + 6 + line_px / 2);
  draw_lines(scene, lines_, pen, line_px, font_, is_presenting_ ? theme.ink : theme.muted);
}

}  // namespace rankscope
