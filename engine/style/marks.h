#pragma once

#include "engine/text/typesetter.h"

// The marks that many charts spell alike.
namespace rankscope {

// A line from a point to itself.
inline Line dot_at(glm::vec2 centre_px, Color color, float diameter_px) {
  return {{centre_px, centre_px}, color, diameter_px};
}

// Cut with an ellipsis if it is wider than `room_px`.
inline Text fitted_text(Typesetter& type, const std::string& text, float room_px, glm::vec2 anchor_px, const Font& font,
                        Color color, Align align = Align::left, Color halo = {}) {
  return {type.fit(text, font, room_px), anchor_px, font, color, align, halo};
}

// One under another, with the first at `pen_px`. Returns where the next would go.
inline glm::vec2 draw_lines(Scene& scene, const std::vector<std::string>& lines, glm::vec2 pen_px, float pitch_px,
                            const Font& font, Color color, Align align = Align::left) {
  for (const std::string& line : lines) {
    scene.add(Text{line, pen_px, font, color, align});
    pen_px.y += pitch_px;
  }
  return pen_px;
}

}  // namespace rankscope
