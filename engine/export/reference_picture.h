#pragma once

#include "engine/core/progress.h"
#include "engine/text/typesetter.h"

namespace rankscope {

// The scene as the processor draws it, with no OpenGL at all. It is what a driver's picture is checked against.
Image draw_reference(const Scene& scene, Typesetter& type, Progress& progress);

}  // namespace rankscope
