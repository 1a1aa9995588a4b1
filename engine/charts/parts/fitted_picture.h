#pragma once

#include "engine/scene/scene.h"

namespace rankscope {

// As large as fits `room`, centred and in proportion. Does nothing for a null image.
void draw_picture(Scene& scene, const std::shared_ptr<const Image>& image, const Rect& room);

}  // namespace rankscope
