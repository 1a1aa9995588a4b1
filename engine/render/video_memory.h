#pragma once

#include <cstdint>

// NVIDIA's driver may erase whatever was drawn into a framebuffer when the computer sleeps, or when the console or the
// display mode is switched, and it reports no error (see the extension NV_robustness_video_memory_purge). GLFW cannot
// ask for that extension's notice, so the occasions are watched for instead.

namespace rankscope {

// It changes whenever kept pictures may have been erased. Any thread may call these.
std::uint64_t video_memory_epoch();
// For an occasion other than sleep, which is noticed without help.
void distrust_video_memory();

}  // namespace rankscope
