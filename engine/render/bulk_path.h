#pragma once

#include <functional>

#include "engine/render/cached_mark.h"
#include "engine/render/dot_pass.h"
#include "engine/render/pass_timers.h"
#include "engine/render/strand_pass.h"

namespace rankscope {

// What the two drawing paths share.
struct BulkPasses {
  PassTimers timers;
  Ladders ladders;
  TrackBuffers tracks;
  StrandPass strands{tracks, ladders};
  DensityPass density{ladders};
  DotPass dots{tracks, ladders};
};

// One way to get the items of a cached mark into its storage. A call prepares the mark's surface, if it needs one.
// The jobs refer to the path, which must stay where it is while they live.
using BulkPath = std::function<std::unique_ptr<MarkJob>(CachedMark& cached)>;

// For a real GPU. The items stay there, and shaders choose, cull and count them, so the processor's part of a frame
// does not grow with their number. A frame never waits for the GPU.
BulkPath make_hardware_path(BulkPasses& passes);

// For software OpenGL, where a shader is only a slower way to use the processor. Crowds are drawn by plain loops, and
// OpenGL gets their finished pixels. The work is paced by the wall clock.
BulkPath make_software_path(BulkPasses& passes);

inline Pass pass_of(const Mark& mark) {
  return std::holds_alternative<Strands>(mark) ? Pass::strands
         : std::holds_alternative<Dots>(mark)  ? Pass::dots
                                               : Pass::density;
}

}  // namespace rankscope
