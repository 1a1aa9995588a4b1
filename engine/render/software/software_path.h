#pragma once

#include "engine/render/bulk_path.h"

namespace rankscope {

// For software OpenGL, where a shader is only a slower way to use the processor. Crowds are drawn by plain loops, and
// OpenGL gets their finished pixels. The work is paced by the wall clock.
std::unique_ptr<BulkPath> make_software_path(BulkPasses& passes);

}  // namespace rankscope
