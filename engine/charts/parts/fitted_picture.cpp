#include "engine/charts/parts/fitted_picture.h"

namespace rankscope {

void draw_picture(Scene& scene, const std::shared_ptr<const Image>& image, const Rect& room) {
  if (!image || room.is_empty()) return;
  const glm::vec2 size(image->width, image->height);
  const float fit = std::min(room.width() / size.x, room.height() / size.y);
  scene.add(Picture{Rect::around(room.centre(), size * fit / 2.0F), image});
}

}  // namespace rankscope
