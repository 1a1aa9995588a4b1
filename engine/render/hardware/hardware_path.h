#pragma once

#include "engine/render/bulk_path.h"

namespace rankscope {

// For a real GPU. The items stay there, and shaders choose, cull and count them, so the processor's part of a frame
// does not grow with their number. A frame never waits for the GPU.
std::unique_ptr<BulkPath> make_hardware_path(BulkPasses& passes);

}  // namespace rankscope
