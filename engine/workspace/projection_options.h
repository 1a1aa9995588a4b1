#pragma once

#include "engine/analysis/tsne/projection.h"
#include "engine/options/descriptor.h"

namespace rankscope {

// Those of Scope::items apply wherever items are compared, and the others to t-SNE alone.
const Descriptors<ProjectionOptions>& projection_options();

}  // namespace rankscope
