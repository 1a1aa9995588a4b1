#pragma once

#include "engine/render/density_pass.h"
#include "engine/scene/slice.h"

namespace rankscope {

// What shaders/density_accumulate.comp does, by the processor, for a slice of the layer's list.
void add_density_differences(const DensityLayer& layer, const Slice& slice, const DensityGrid& grid,
                             std::span<std::uint32_t> differences);

}  // namespace rankscope
