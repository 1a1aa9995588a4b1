#pragma once

#include <functional>
#include <string>

namespace rankscope {

// The instruction set that the kernels use on this processor, such as "AVX2".
std::string simd_target_name();

// Calls `visit` with the kernels switched to each instruction set that this processor can run. The switch is for the
// whole process, so this is for tests and benchmarks.
void for_each_simd_target(const std::function<void()>& visit);

}  // namespace rankscope
